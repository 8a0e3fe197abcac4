package org.corrfix.solver.internal.completion;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.corrfix.linalg.Arena;
import org.corrfix.linalg.KroneckerSum;
import org.corrfix.linalg.Linalg;
import org.corrfix.linalg.Matrix;
import org.corrfix.linalg.Vectors;
import org.corrfix.solver.internal.iteration.Krylov;
import org.corrfix.solver.internal.iteration.LinearMap;
import org.corrfix.solver.internal.iteration.SolveContext;

/**
 * The function Σ weight·log det(X − level·I) at one X, and its Newton system in some of the
 * entries. With K the inverses, the gradient is Σ weight·K and the curvature D ↦ Σ weight·KDK.
 */
public final class LogDeterminant {
  /** One summand. */
  public record Term(double weight, double level) {}

  /**
   * Up to this many unknowns a Newton system is factorized, whatever its conditioning: 32 MB and
   * 3e9 operations.
   */
  public static final int MOST_FACTORIZED = 2000;

  private final Matrix point;
  private final List<Term> terms;
  private final List<Matrix> factors;
  private final List<Matrix> inverses = new ArrayList<>();

  private LogDeterminant(Matrix point, List<Term> terms, List<Matrix> factors) {
    this.point = point;
    this.terms = terms;
    this.factors = factors;
  }

  /** Empty unless every eigenvalue is above every level. */
  public static Optional<LogDeterminant> at(Matrix point, List<Term> terms) {
    List<Matrix> factors = new ArrayList<>();
    for (Term term : terms) {
      Linalg.cholesky(point.copy().addToDiagonal(-term.level)).ifPresent(factors::add);
    }
    return factors.size() == terms.size()
        ? Optional.of(new LogDeterminant(point, terms, factors))
        : Optional.empty();
  }

  /** The same function at another point. */
  public Optional<LogDeterminant> movedTo(Matrix other) {
    return at(other, terms);
  }

  public Matrix point() {
    return point;
  }

  public double value() {
    double value = 0;
    for (int t = 0; t < terms.size(); t++) {
      for (double pivot : factors.get(t).diagonal()) {
        value += 2 * terms.get(t).weight * Math.log(pivot);
      }
    }
    return value;
  }

  public Matrix gradient() {
    Matrix gradient = Matrix.zeros(point.rows(), point.rows());
    for (int t = 0; t < terms.size(); t++) {
      gradient.add(terms.get(t).weight, inverse(t));
    }
    return gradient;
  }

  /**
   * The D, zero outside the given entries, whose curvature equals {@code right} on them.
   *
   * @param accuracy the relative residual at which an iterative solve may stop
   * @return empty if the system is too ill-conditioned to solve
   */
  Optional<Matrix> solve(EntrySet unknown, Matrix right, double accuracy, SolveContext context) {
    double[] wanted = unknown.gather(right);
    Optional<double[]> solution;
    if (Vectors.maxAbs(wanted) == 0) {
      solution = Optional.of(wanted);
    } else if (terms.size() == 1
        && unknown.othersCount() <= MOST_FACTORIZED
        && unknown.count() > MOST_FACTORIZED) {
      context.charge(factorizationCost(unknown.othersCount()));
      solution = byKnownEntries(unknown, wanted);
    } else if (unknown.count() <= MOST_FACTORIZED) {
      context.charge(factorizationCost(unknown.count()));
      Matrix system = Matrix.zeros(unknown.count(), unknown.count());
      for (int t = 0; t < terms.size(); t++) {
        system.add(terms.get(t).weight, unknown.congruenceMatrix(inverse(t)));
      }
      solution = factorized(system, wanted);
    } else {
      solution = byConjugateGradients(unknown, wanted, accuracy, context);
    }
    return solution.map(unknown::scatter);
  }

  /** The operations of a Newton system of this order, with an allowance for building it. */
  public static double factorizationCost(int order) {
    return (order / 3.0 + 300) * order * order;
  }

  /** Operations for a barrier method, which are ample unless many bounds bind or it stalls. */
  static double budget(int n) {
    double order = Math.max(n, 40);
    // Some 40 of the largest factorizations at n = 40 and 80 at n = 200, or as much in products.
    return Math.max(3e8 * order * Math.min(order / 40, 4), 2e4 * Math.pow(n, 3));
  }

  /** Runs a barrier method on that budget. */
  public static <T> T onBudget(int n, SolveContext context, Supplier<T> method) {
    return within(budget(n), n, context, method);
  }

  static <T> T within(double operations, int n, SolveContext context, Supplier<T> method) {
    return context.within(operations, 4 * Math.pow(n, 3), method);
  }

  private Matrix inverse(int term) {
    while (inverses.size() <= term) {
      inverses.add(Linalg.invertFactored(factors.get(inverses.size())));
    }
    return inverses.get(term);
  }

  /** KDK = R + Λ gives D = K⁻¹(R + Λ)K⁻¹, and the few multipliers Λ make it zero where known. */
  private Optional<double[]> byKnownEntries(EntrySet unknown, double[] wanted) {
    EntrySet known = unknown.complement();
    Matrix shifted = point.copy().addToDiagonal(-terms.get(0).level);
    Matrix right = unknown.scatter(wanted).scale(1 / terms.get(0).weight);
    return factorized(
            known.congruenceMatrix(shifted), known.gather(Linalg.congruence(shifted, right)))
        .map(multipliers -> right.minus(known.scatter(multipliers)))
        .map(total -> unknown.gather(Linalg.congruence(shifted, total)));
  }

  /** Where rounding has made the system indefinite, its diagonal is raised until it is not. */
  public static Optional<double[]> factorized(Matrix system, double[] right) {
    Optional<Matrix> factor = Linalg.cholesky(system);
    for (double ridge = 1e-14; factor.isEmpty() && ridge < 1e-7; ridge *= 100) {
      for (int k = 0; k < right.length; k++) {
        system.set(k, k, system.get(k, k) * (1 + ridge));
      }
      factor = Linalg.cholesky(system);
    }
    return factor.map(f -> Linalg.solveFactored(f, Matrix.wrap(right.length, 1, right)).data());
  }

  private Optional<double[]> byConjugateGradients(
      EntrySet unknown, double[] wanted, double accuracy, SolveContext context) {
    KroneckerSum sum = curvature();
    double[] diagonal =
        Vectors.of(unknown.count(), k -> sum.diagonal(unknown.row(k), unknown.column(k)));
    try (Arena arena = Arena.forOrder(point.rows())) {
      UnaryOperator<Matrix> resident = sum.in(arena);
      LinearMap curvature = values -> unknown.gather(resident.apply(unknown.scatter(values)));
      double size = Vectors.norm(wanted);
      double[] solution =
          Krylov.CONJUGATE_GRADIENTS.solve(
              curvature, LinearMap.dividingBy(diagonal), wanted, accuracy * size, context);
      double residual = Vectors.norm(Vectors.plus(wanted, -1, curvature.apply(solution)));
      return residual <= size / 2 ? Optional.of(solution) : Optional.empty();
    }
  }

  private KroneckerSum curvature() {
    KroneckerSum sum = KroneckerSum.of(inverse(0).copy().scale(terms.get(0).weight), inverse(0));
    for (int t = 1; t < terms.size(); t++) {
      sum = sum.plus(inverse(t).copy().scale(terms.get(t).weight), inverse(t));
    }
    return sum;
  }
}
