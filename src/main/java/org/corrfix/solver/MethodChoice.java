package org.corrfix.solver;

import org.corrfix.solver.internal.cone.Cone;
import org.corrfix.solver.internal.convex.AugmentedLagrangian;
import org.corrfix.solver.internal.convex.ConvexMethod;
import org.corrfix.solver.internal.convex.DouglasRachford;
import org.corrfix.solver.internal.convex.DualNewton;
import org.corrfix.solver.internal.convex.FirstOrderDualMethod;
import org.corrfix.solver.internal.convex.SmoothingNewton;
import org.corrfix.solver.internal.iteration.Algorithm;
import org.corrfix.solver.internal.model.Box;
import org.corrfix.solver.internal.model.ConvexSubproblem;
import org.corrfix.solver.internal.model.StandardForm;
import org.corrfix.solver.internal.model.Weights;

/** Which convex methods apply to a problem, and which of them {@code auto} runs. */
final class MethodChoice {
  /** The steps that splitting gets for one digit under {@code auto}. Easy problems need 5 to 20. */
  private static final int BRIEF = 60;

  /** The same when it was asked for by name. Nearly singular fixed blocks have needed 2300. */
  private static final int LONG = 3000;

  /** With more fixed pairs, a Newton step takes so many products that splitting is ahead. */
  private static final int MANY_FIXED = 10_000;

  private static final String GENERAL_WEIGHTS =
      "a matrix of weights, zero weights or missing entries";

  private MethodChoice() {}

  /** Refuses, by name, an option that the method asked for cannot honour. */
  static void requireApplicable(StandardForm form) {
    boolean general = form.weights().isGeneral();
    boolean metric = form.weights().metric() != null;
    String obstacle =
        switch (form.method()) {
          case AUTO, AUGMENTED_LAGRANGIAN, FREE_ENTRIES, INTERIOR_POINT -> null;
          case NEWTON, ALTERNATING_PROJECTIONS, QUASI_NEWTON, HYBRID ->
              general
                  ? GENERAL_WEIGHTS
                  : form.box().hasBounds() ? "lower, upper or max-change" : null;
          case SMOOTHING_NEWTON -> general ? GENERAL_WEIGHTS : null;
          case SCHUR, SPLITTING -> metric ? "metric" : null;
          case PENALTY, LOADINGS -> "a problem without rank";
          case FACTOR -> "a problem without factors";
          case MAX_DETERMINANT, SHRINK -> "this problem";
        };
    Arguments.requireOfMethod(
        obstacle == null,
        form.method().label() + " does not go with " + obstacle + ". Use auto",
        GENERAL_WEIGHTS.equals(obstacle) ? new String[] {"weights"} : new String[0]);
    Arguments.requireOfMethod(
        form.method() != Algorithm.SCHUR || form.box().fixedPattern().fixedRows().length > 0,
        "schur needs at least one asset whose whole row is fixed. Use auto",
        "fixed");
  }

  /** Whether the interior-point method finishes what this method leaves. */
  static boolean endsInInteriorPoint(Algorithm method) {
    return method == Algorithm.AUTO
        || method == Algorithm.SCHUR
        || method == Algorithm.INTERIOR_POINT;
  }

  static ConvexMethod of(Algorithm method, ConvexSubproblem subproblem) {
    return switch (method) {
      case NEWTON -> new DualNewton();
      case SMOOTHING_NEWTON -> new SmoothingNewton();
      case AUGMENTED_LAGRANGIAN, FREE_ENTRIES -> new AugmentedLagrangian(method);
      case SPLITTING -> new DouglasRachford(LONG);
      case ALTERNATING_PROJECTIONS, QUASI_NEWTON, HYBRID -> new FirstOrderDualMethod(method);
      default -> fast(subproblem);
    };
  }

  /** The fast method of {@code auto}, which works on a {@link #budget}. */
  private static ConvexMethod fast(ConvexSubproblem subproblem) {
    Box box = subproblem.box();
    Weights weights = subproblem.weights();
    if (weights.metric() != null && box.hasBounds()) {
      return new SmoothingNewton();
    }
    if (weights.isGeneral()
        || box.hasBounds()
        || (box.fixedPairs() > MANY_FIXED && weights.metric() == null)) {
      return new DouglasRachford(BRIEF);
    }
    return new DualNewton();
  }

  /**
   * The operations that a method may spend before the interior-point method takes over: about half
   * of what that will cost, which grows with the free entries until its systems are solved
   * iteratively.
   */
  static double budget(Algorithm method, Box box) {
    double projections =
        60 + Math.min((box.pairs() - box.fixedPairs()) / 4.0, 3.0 * box.size() + 100);
    return endsInInteriorPoint(method)
        ? projections * (Cone.decompositionCost(box.size()) + productCost(box))
        : Double.MAX_VALUE / 2;
  }

  /**
   * The operations of one inner iteration of a method. A metric doubles those of a product, and
   * with bounds as well the iteration is BiCGStab's, which takes two.
   */
  static double iterationCost(ConvexSubproblem subproblem) {
    Box box = subproblem.box();
    return (subproblem.weights().metric() == null ? 1 : box.hasBounds() ? 4 : 2) * productCost(box);
  }

  /** The operations of one product with the projection's Jacobian. */
  static double productCost(Box box) {
    return 8 * Math.pow(box.size(), 3);
  }
}
