package org.corrfix.solver.internal.interior;

import org.corrfix.linalg.Arena;
import org.corrfix.linalg.Vectors;
import org.corrfix.solver.internal.iteration.Krylov;
import org.corrfix.solver.internal.iteration.LinearMap;
import org.corrfix.solver.internal.iteration.SolveContext;

/**
 * A Newton system whose residuals are weighed by what they cost: a residual r in an entry of
 * curvature d lowers the dual bound by r²/d.
 */
final class WeightedSystem {
  /** If refinement has not converged by then, rounding has spoiled the factor. */
  static final int REFINEMENTS = 10;

  private final NewtonOperator operator;
  private final double barrier;
  private final LinearMap product;
  private final double[] weights;
  private final LinearMap unweighted;
  private final SolveContext context;

  /** The barrier parameter serves as a curvature that every entry has. */
  WeightedSystem(NewtonOperator operator, double barrier, Arena arena, SolveContext context) {
    this.operator = operator;
    this.barrier = barrier;
    product = operator.in(arena);
    double[] diagonal = operator.diagonal();
    weights = Vectors.of(diagonal.length, k -> Math.sqrt(1 / (diagonal[k] + barrier)));
    unweighted = LinearMap.dividingBy(weights);
    this.context = context;
  }

  NewtonOperator operator() {
    return operator;
  }

  double barrier() {
    return barrier;
  }

  /** The weighted residual of a step. */
  double[] residual(double[] right, double[] step) {
    return weighted(Vectors.plus(right, -1, product.apply(step)));
  }

  /** The norm to bring a residual down to, if the dual bound may lose this much. */
  static double goal(double[] residual, double loss) {
    return Math.min(Math.sqrt(loss), Vectors.norm(residual) / 10);
  }

  /** The correction that conjugate gradients find for a residual within so many iterations. */
  double[] correction(LinearMap preconditioner, double[] residual, double goal, int iterations) {
    return weighted(
        Krylov.CONJUGATE_GRADIENTS.solve(
            vector -> weighted(product.apply(weighted(vector))),
            vector -> unweighted.apply(preconditioner.apply(unweighted.apply(vector))),
            residual,
            goal,
            iterations,
            context));
  }

  /** Solves by a factor of the system, and refines only a step that misses the goal. */
  NewtonSystems.Solve refining(LinearMap factor) {
    return (right, guess, loss) -> refined(factor, right, guess, loss);
  }

  private double[] refined(LinearMap factor, double[] right, double[] guess, double loss) {
    double[] residual = residual(right, guess);
    double goal = goal(residual, loss);
    double[] direct = factor.apply(unweighted.apply(residual));
    boolean enough = Vectors.distance(residual, weighted(product.apply(direct))) <= goal;
    return Vectors.plus(
        guess, 1, enough ? direct : correction(factor, residual, goal, REFINEMENTS));
  }

  private double[] weighted(double[] vector) {
    double[] result = vector.clone();
    Vectors.multiply(result, weights);
    return result;
  }
}
