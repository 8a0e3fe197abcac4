package org.corrfix.solver.internal.interior;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.corrfix.linalg.Arena;
import org.corrfix.linalg.Vectors;
import org.corrfix.solver.internal.interior.PreconditionerChoice.Kind;
import org.corrfix.solver.internal.iteration.LinearMap;

/**
 * Solves the Newton systems of one run by conjugate gradients, within a {@link WorkBudget}. A solve
 * that takes too long goes on under the next preconditioner of the {@link PreconditionerChoice}.
 */
final class LargeSystems {
  /** A step's own decompositions take as long as so many products. */
  private static final int STEP_COST = 40;

  /** So does the set-up of a preconditioner that is no mere diagonal, without its factor. */
  private static final int SET_UP_COST = 25;

  /** Fewer iterations would not repay any set-up. */
  private static final int LEAST_ITERATIONS = 10;

  /** A residual within this factor of its goal is not worth another set-up. */
  private static final double NEAR_ENOUGH = 3;

  /** A finished solve that is this far from its goal costs the dual bound more than the gap. */
  private static final double TOO_FAR = 10;

  private final WorkBudget work;
  private final PreconditionerChoice choice;
  private boolean atRoundingLevel;

  LargeSystems(int freeEntries, WorkBudget work) {
    this.work = work;
    choice = new PreconditionerChoice(freeEntries, work);
  }

  /**
   * Whether the work is used up, or rounding has kept a solve from its goal. That happens where the
   * feasible set has no interior, and every later step would take longer and miss by more.
   */
  boolean isExhausted() {
    return work.isExhausted() || atRoundingLevel;
  }

  /** The solves of the next step. */
  NewtonSystems.Solve of(WeightedSystem system, Arena arena) {
    Step step = new Step(system, arena, choice.forNextStep());
    work.spend(STEP_COST);
    return step;
  }

  private Metered built(Kind kind, WeightedSystem system, Arena arena) {
    NewtonOperator operator = system.operator();
    double product = operator.cost();
    return switch (kind) {
      case JACOBI -> {
        Optional<LinearMap> jacobi = Optional.of(BlockJacobi.of(operator, arena));
        yield BlockJacobi.isDiagonal(operator)
            ? new Metered(jacobi, 0, product)
            : new Metered(jacobi, SET_UP_COST, product + 2);
      }
      case SMALL_KRONECKER, KRONECKER -> {
        KroneckerFit fit = KroneckerFit.of(operator, system.barrier(), choice.capacity(kind));
        choice.stiffEntries(fit.stiffEntries());
        yield new Metered(
            fit.preconditioner(arena),
            SET_UP_COST + work.factorization(fit.factorOrder()),
            product + fit.cost() + work.substitution(fit.factorOrder()));
      }
      case FACTOR -> {
        int order = operator.free().count();
        yield new Metered(
            DenseFactor.onFreeEntries(operator, arena),
            work.factorization(order),
            product + work.substitution(order));
      }
    };
  }

  /** A preconditioner of one step, which counts the work that is spent under it. */
  private final class Metered implements LinearMap {
    /** Empty if rounding left no factor. */
    private final Optional<LinearMap> inverse;

    private final double setUp;
    private final double perIteration;
    private int uses;

    Metered(Optional<LinearMap> inverse, double setUp, double perIteration) {
      this.inverse = inverse;
      this.setUp = setUp;
      this.perIteration = perIteration;
      work.spend(setUp);
    }

    @Override
    public double[] apply(double[] residual) {
      uses++;
      work.spend(perIteration);
      return inverse.orElseThrow().apply(residual);
    }

    double spent() {
      return setUp + uses * perIteration;
    }

    /** The further iterations that fit in this much work for the step, and at least its set-up. */
    int iterationsWithin(double products) {
      double room = Math.min(Math.max(setUp, products - spent()), work.left());
      return (int) Math.max(LEAST_ITERATIONS, room / perIteration);
    }
  }

  private final class Step implements NewtonSystems.Solve {
    private final WeightedSystem system;
    private final Arena arena;
    private final Map<Kind, Metered> preconditioners = new EnumMap<>(Kind.class);
    private Kind kind;

    Step(WeightedSystem system, Arena arena, Kind first) {
      this.system = system;
      this.arena = arena;
      kind = first;
    }

    @Override
    public double[] apply(double[] right, double[] guess, double loss) {
      double[] step = guess;
      double[] residual = system.residual(right, step);
      double goal = WeightedSystem.goal(residual, loss);
      while (Vectors.norm(residual) > goal) {
        Metered preconditioner =
            preconditioners.computeIfAbsent(kind, k -> built(k, system, arena));
        if (preconditioner.inverse.isPresent()) {
          int limit =
              kind == Kind.FACTOR
                  ? WeightedSystem.REFINEMENTS
                  : preconditioner.iterationsWithin(choice.allowance(kind));
          int before = preconditioner.uses;
          step = Vectors.plus(step, 1, system.correction(preconditioner, residual, goal, limit));
          residual = system.residual(right, step);
          // A solve that stops short of its limit, or has the factor, is as good as rounding
          // allows.
          if (preconditioner.uses - before <= limit
              || kind == Kind.FACTOR
              || Vectors.norm(residual) <= NEAR_ENOUGH * goal) {
            atRoundingLevel |= Vectors.norm(residual) > TOO_FAR * goal;
            choice.finished(kind, preconditioner.spent());
            break;
          }
        }
        choice.failed(kind, preconditioner.spent());
        if (work.isExhausted()) {
          break;
        }
        kind = choice.cheapest();
      }
      return step;
    }
  }
}
