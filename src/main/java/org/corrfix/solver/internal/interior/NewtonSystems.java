package org.corrfix.solver.internal.interior;

import java.util.Optional;
import java.util.stream.IntStream;
import org.corrfix.linalg.Arena;
import org.corrfix.linalg.Linalg;
import org.corrfix.linalg.Vectors;
import org.corrfix.solver.internal.iteration.SolveContext;
import org.corrfix.solver.internal.model.Face;
import org.jspecify.annotations.Nullable;

/**
 * Solves the Newton systems of one run: by a dense factor with iterative refinement, or as {@link
 * LargeSystems} if they are too large for that.
 */
final class NewtonSystems {
  /** At this order a factorization takes 9e9 operations and 72 MB, and a run needs about 25. */
  private static final int LARGEST_DENSE = 3000;

  /** Up to this order a whole run in pure Java takes less time than loading OpenBLAS. */
  private static final int SMALL = 150;

  private enum Kind {
    FREE_ENTRIES,
    OTHER_ENTRIES,
    ITERATIVE
  }

  /** Solves one system, for any right side. */
  @FunctionalInterface
  interface Solve {
    /** A step from {@code guess} whose residual costs the dual bound about {@code loss} at most. */
    double[] apply(double[] right, double[] guess, double loss);
  }

  private final Kind kind;

  /** The order that decides the kernels. */
  private final int largestOrder;

  private final LargeSystems large;

  NewtonSystems(FreeEntries free, Cost cost, Face face, WorkBudget work) {
    int order = face.size();
    long plain =
        IntStream.range(0, free.count())
            .filter(
                k ->
                    !free.box().isConstrained(free.row(k), free.column(k))
                        && cost.curvature(free.row(k), free.column(k)) == 0)
            .count();
    long others = free.box().pairs() + order - plain;
    boolean othersApply =
        face.isWhole() && cost.weights().metric() == null && others <= LARGEST_DENSE;
    // The free entries' system is the more accurate, so the other must be much cheaper.
    kind =
        othersApply && free.count() > Math.min(LARGEST_DENSE, Math.max(1000, 2 * others))
            ? Kind.OTHER_ENTRIES
            : free.count() <= LARGEST_DENSE ? Kind.FREE_ENTRIES : Kind.ITERATIVE;
    largestOrder = free.count() <= SMALL ? order : Math.max(order, free.count());
    large = new LargeSystems(free.count(), work);
  }

  boolean isDense() {
    return kind != Kind.ITERATIVE;
  }

  Arena open() {
    return Arena.forOrder(largestOrder);
  }

  /** Empty if the system cannot be factorized. */
  Optional<Solve> of(
      NewtonOperator operator,
      NesterovTodd scaling,
      double barrier,
      Arena arena,
      SolveContext context) {
    WeightedSystem system = new WeightedSystem(operator, barrier, arena, context);
    return switch (kind) {
      case FREE_ENTRIES -> DenseFactor.onFreeEntries(operator, arena).map(system::refining);
      case OTHER_ENTRIES ->
          DenseFactor.onOtherEntries(operator, Linalg.gram(scaling.inverse()), arena)
              .map(factor -> checked(system.refining(factor), system, arena));
      case ITERATIVE -> Optional.of(large.of(system, arena));
    };
  }

  /**
   * The other entries' system squares the condition of U, so in a thin feasible set rounding can
   * spoil it before there is a result. The step is then found as if the system were too large.
   */
  private Solve checked(Solve direct, WeightedSystem system, Arena arena) {
    return new Solve() {
      private @Nullable Solve fallback;

      @Override
      public double[] apply(double[] right, double[] guess, double loss) {
        if (fallback == null) {
          double[] step = direct.apply(right, guess, loss);
          if (large.isExhausted()
              || Vectors.norm(system.residual(right, step)) <= Math.sqrt(loss)) {
            return step;
          }
          fallback = large.of(system, arena);
        }
        return fallback.apply(right, guess, loss);
      }
    };
  }

  /** Whether conjugate gradients can do no more. Factorized systems do not depend on them. */
  boolean isExhausted() {
    return !isDense() && large.isExhausted();
  }
}
