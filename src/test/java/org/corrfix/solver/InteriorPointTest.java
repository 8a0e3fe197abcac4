package org.corrfix.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.corrfix.analysis.SampleMatrices;
import org.corrfix.bench.RandomMatrices;
import org.corrfix.linalg.Linalg;
import org.corrfix.linalg.Matrix;
import org.corrfix.linalg.Vectors;
import org.corrfix.solver.internal.interior.Cost;
import org.corrfix.solver.internal.interior.InteriorPoint;
import org.corrfix.solver.internal.iteration.SolveContext;
import org.corrfix.solver.internal.model.Box;
import org.corrfix.solver.internal.model.Face;
import org.corrfix.solver.internal.model.Weights;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InteriorPointTest {
  /** Qi and Sun (2007), section 5. */
  @Test
  void theFiveFactorStressHasItsPublishedAnswer() {
    double[][] g = Checks.correlations(5, -0.5, -0.3, -0.25, -0.7, 0.9, 0.3, 0.7, 0.25, 0.2, 0.75);
    Solution solution =
        Solver.solve(
            Problem.of(g)
                .withFixed(Checks.pairs(5, 0, 1, 0, 3, 0, 4, 1, 2))
                .withMinEig(0)
                .withMethod(Method.INTERIOR_POINT));
    Checks.assertNear(
        Checks.valid(solution),
        Checks.correlations(
            5, -0.5, -0.283, -0.25, -0.7, 0.9, 0.3391, 0.6134, 0.2179, 0.271, 0.7198),
        5e-5);
    assertThat(solution.method()).isEqualTo(Method.INTERIOR_POINT);
    assertThat(solution.relativeGap()).isLessThan(1e-8);
  }

  /** No valid matrix has a mean correlation below −1/(n − 1), so that is the answer throughout. */
  @Test
  @Tag("large")
  void aPathTooLargeToFactorizeEndsAtTheClosedForm() {
    int n = 79;
    Cost cost = new Cost(Weights.NONE, SampleMatrices.constant(n, -0.5), Matrix.zeros(n, n));
    InteriorPoint path = InteriorPoint.minimizing(cost, Box.unit(n), Face.whole(n));
    SolveContext context = new SolveContext(SolveContext.Listener.NONE, null);
    while (path.iterate().residual() > 1e-10) {
      assertThat(path.advance(context)).isTrue();
    }

    assertThat(path.isDense()).isFalse();
    Checks.assertNear(
        path.iterate().primal().toRows(),
        SampleMatrices.constant(n, -1.0 / (n - 1)).toRows(),
        1e-7);
  }

  /**
   * Tenors of three factors leave a feasible set about 1e-5 thick. The path must reach the
   * optimality conditions on its usual work, without the help of splitting.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 45})
  @Tag("large")
  void fixedEntriesOfASmoothCurveEndAtTheOptimalityConditions(int block) {
    int n = 100;
    Random random = new Random(block);
    Matrix loadings = Matrix.of(n, 3, (i, k) -> Math.pow((double) i / n - 0.5, k));
    Matrix curve = Linalg.gram(loadings).addToDiagonal(1e-5);
    double[] variances = curve.diagonal();
    curve.scaleBothSides(Vectors.of(n, i -> 1 / Math.sqrt(variances[i])));
    Matrix fixed = Matrix.symmetric(n, (i, j) -> i < block || random.nextInt(20) == 0 ? 1 : 0);
    Matrix target =
        Matrix.symmetric(
            n,
            (i, j) ->
                curve.get(i, j) - (i == j || fixed.get(i, j) == 1 ? 0 : random.nextDouble() / 4));
    Matrix squares = Matrix.symmetric(n, (i, j) -> random.nextInt(10) == 0 ? 1e4 : 1);
    Box box =
        Box.of(
            Vectors.of(n, i -> 1),
            (i, j) -> fixed.get(i, j) == 1 ? curve.get(i, j) : Double.NEGATIVE_INFINITY,
            (i, j) -> fixed.get(i, j) == 1 ? curve.get(i, j) : Double.POSITIVE_INFINITY);
    Cost cost = new Cost(Weights.ofSquares(squares), target, Matrix.zeros(n, n));
    InteriorPoint path = InteriorPoint.minimizing(cost, box, Face.whole(n));
    SolveContext context = new SolveContext(SolveContext.Listener.NONE, null);

    double gap = 1;
    while (gap > 1e-5) {
      assertThat(path.advance(context)).isTrue();
      Matrix x = path.iterate().primal();
      Matrix s = path.iterate().slack();
      // The Lagrangian's minimum is below the cost by ⟨S, X⟩ and the gradient's squared misfit.
      Matrix misfit =
          Matrix.symmetric(
              n,
              (i, j) -> {
                double weight = squares.get(i, j);
                double rest = weight * (x.get(i, j) - target.get(i, j)) - s.get(i, j);
                return i == j || fixed.get(i, j) == 1 ? 0 : rest / Math.sqrt(2 * weight);
              });
      boolean feasible = box.contains(x) && Linalg.exceeds(x, 0) && Linalg.holdsFloor(s, 0);
      gap = feasible ? (s.dot(x) + misfit.dot(misfit)) / cost.at(x) : 1;
    }
    assertThat(path.isDense()).isFalse();
  }

  /** Perfectly correlated assets merge into one whose correlations are the means of theirs. */
  @Test
  void aSingularBlockIsSolvedOnItsFace() {
    Problem problem =
        Problem.of(Checks.correlations(4, 1, 0.8, -0.2, 0.2, 0.6, 0.9))
            .withFixed(Checks.pairs(4, 0, 1));
    Checks.assertNear(
        Checks.valid(Solver.solve(problem.withMethod(Method.INTERIOR_POINT))),
        Checks.correlations(4, 1, 0.5, 0.2, 0.5, 0.2, 0.9),
        1e-7);
  }

  @Test
  void aSystemTooLargeToFactorizeAgreesWithNewton() {
    Problem problem = Problem.of(new RandomMatrices(1).uniform(80, -0.3, 0.3).toRows());
    Solution solution = Solver.solve(problem.withMethod(Method.INTERIOR_POINT));
    Checks.valid(solution);
    assertThat(solution.distance())
        .isCloseTo(Solver.solve(problem).distance(), withinPercentage(2e-4));
  }

  /** With this many bounds, splitting finishes what conjugate gradients begin. */
  @Test
  void aLargeProblemWithAMetricAndBoundsAgreesWithSmoothingNewton() {
    int n = 80;
    Problem problem =
        Problem.of(new RandomMatrices(2).uniform(n, -0.3, 0.3).toRows())
            .withMetric(Matrix.symmetric(n, (i, j) -> Math.pow(0.5, i - j)).toRows())
            .withMaxChange(0.12);
    Solution solution = Solver.solve(problem.withMethod(Method.INTERIOR_POINT));
    Checks.valid(solution);
    assertThat(solution.weightedDistance())
        .isCloseTo(
            Solver.solve(problem.withMethod(Method.SMOOTHING_NEWTON)).weightedDistance(),
            withinPercentage(2e-4));
  }

  /** Seven links of cos 0.2 or more keep their ends within an angle of 1.4. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-5, -1e-5})
  void aCycleIsSettledOnEitherSideOfItsLimit(double margin) {
    Matrix lower = Matrix.symmetric(8, (i, j) -> i - j == 1 ? Math.cos(0.2) : Double.NaN);
    Matrix upper = Matrix.symmetric(8, (i, j) -> i - j == 7 ? Math.cos(1.4) + margin : Double.NaN);
    Solution solution =
        Solver.solve(
            Problem.of(Matrix.identity(8).toRows())
                .withLower(lower.toRows())
                .withUpper(upper.toRows()));
    assertThat(solution.status()).isEqualTo(margin > 0 ? Status.REPAIRED : Status.INFEASIBLE);
    assertThat(solution.notes()).isEmpty();
  }

  @Test
  void aCertificateCannotBeChangedFromOutside() {
    Conflict conflict =
        Solver.solve(Problem.of(Checks.correlations(3, 0.9, 0.9, -0.9)).withMaxChange(0))
            .conflict()
            .orElseThrow();
    conflict.certificate()[0][0] = -1;
    assertThat(conflict.certificate()[0][0]).isCloseTo(1.0 / 3, withinPercentage(1e-6));
  }

  @Test
  void zeroWeightsUnderARankLimitGiveTheBestOfSeveralStarts() {
    for (int seed = 1; seed <= 8; seed++) {
      RandomMatrices inputs = new RandomMatrices(seed);
      double[][] weights = inputs.noise(6, -1, 3).mapped(v -> v < 0 ? 0 : Math.pow(10, v)).toRows();
      Solution solution =
          Solver.solve(
              Problem.of(inputs.uniform(6, -1, 1).toRows()).withWeights(weights).withRank(2));
      Checks.valid(solution);
      assertThat(solution.starts())
          .isGreaterThan(solution.notes().contains(Note.PROVEN_GLOBAL) ? 0 : 10);
    }
  }
}
