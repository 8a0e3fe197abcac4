package org.corrfix.solver;

import java.util.Optional;
import org.corrfix.linalg.Linalg;
import org.corrfix.linalg.Matrix;
import org.corrfix.linalg.Vectors;
import org.corrfix.solver.internal.convex.ConvexMethod;
import org.corrfix.solver.internal.convex.SureRoute;
import org.corrfix.solver.internal.feasibility.FeasibilityBounds;
import org.corrfix.solver.internal.feasibility.Reduction;
import org.corrfix.solver.internal.interior.Cost;
import org.corrfix.solver.internal.iteration.Algorithm;
import org.corrfix.solver.internal.iteration.SolveContext;
import org.corrfix.solver.internal.model.Box;
import org.corrfix.solver.internal.model.ConvexSubproblem;
import org.corrfix.solver.internal.model.Iterate;
import org.corrfix.solver.internal.model.StandardForm;
import org.corrfix.solver.internal.shortcut.GroupReduction;
import org.corrfix.solver.internal.shortcut.GroupStart;
import org.corrfix.solver.internal.shortcut.LowRankMultiplier;

/**
 * Solves a problem without a rank. Under {@code auto} that takes five stages, of which each ends
 * the solve if it can: the reduction to groups, a quick test of feasibility, the target moved into
 * the box, a fast method on a short budget, and the interior-point method.
 */
final class ConvexSolver {
  /**
   * Entries can be off by the root of the gap. These steps past the goal give them two more digits.
   */
  private static final int EXTRA_STEPS = 3;

  /** With more free pairs, settling feasibility takes over a second. */
  private static final int COSTLY_TO_SETTLE = 1500;

  private ConvexSolver() {}

  /** The nearest matrix, with its dual bound; or the conflict. */
  static SolutionBuilder solve(StandardForm form, SolveContext context) {
    return solve(form, false, context);
  }

  /**
   * The same, where the verifier may have refused the target already, which spares a factorization.
   */
  static SolutionBuilder solve(StandardForm form, boolean targetFailed, SolveContext context) {
    MethodChoice.requireApplicable(form);
    return ConflictReducer.ofOneEntry(form.box(), form.method())
        .or(() -> form.method() == Algorithm.AUTO ? byGroups(form, context) : Optional.empty())
        .orElseGet(
            () -> {
              FeasibilityBounds bounds = FeasibilityBounds.quick(form.box(), form.floor(), context);
              return targetFailed && isInBox(form) && !bounds.rulesOut(form.floor())
                  ? iterated(form, bounds, context)
                  : solve(form, bounds, context);
            });
  }

  private static boolean isInBox(StandardForm form) {
    return Vectors.allWithin(form.target().data(), 1) && form.box().contains(form.target());
  }

  /** Empty also after a conflict, which the whole problem explains in terms of its own assets. */
  private static Optional<SolutionBuilder> byGroups(StandardForm form, SolveContext context) {
    GroupReduction groups = GroupReduction.of(form).orElse(null);
    if (groups == null) {
      return Optional.empty();
    }
    SolutionBuilder solution = solve(groups.reduced(), context);
    if (solution.status() == Status.INFEASIBLE && form.floorIsDefault() && form.floor() > 0) {
      groups = groups.withFloor(0);
      solution = solve(groups.reduced(), context).noting(Note.FLOOR_LOWERED);
    }
    return solution.hasResult()
        ? groups.expanded(solution.result()).map(solution::withResult)
        : Optional.empty();
  }

  private static SolutionBuilder solve(
      StandardForm form, FeasibilityBounds bounds, SolveContext context) {
    if (!bounds.rulesOut(form.floor())) {
      return clamped(form).orElseGet(() -> iterated(form, bounds, context));
    }
    return form.floorIsDefault() && !bounds.rulesOut(0)
        ? withoutFloor(form, bounds, context)
        : ConflictReducer.explain(form.box(), bounds, form.floor(), form.method(), context);
  }

  private static SolutionBuilder withoutFloor(
      StandardForm form, FeasibilityBounds bounds, SolveContext context) {
    return solve(form.withFloor(0), bounds, context).noting(Note.FLOOR_LOWERED);
  }

  /** Under entrywise weights the target moved into the box is the answer, if it is valid. */
  private static Optional<SolutionBuilder> clamped(StandardForm form) {
    if (form.weights().metric() != null && form.box().fixedPairs() < form.box().pairs()) {
      return Optional.empty();
    }
    Matrix inside = form.box().moveInside(form.target().copy());
    return Linalg.holdsFloor(inside, form.floor())
        ? Optional.of(
            SolutionBuilder.repaired(form.method(), inside, form.floor(), form.distance(inside)))
        : Optional.empty();
  }

  private static SolutionBuilder iterated(
      StandardForm form, FeasibilityBounds known, SolveContext context) {
    Reduction reduction =
        Reduction.of(form, known, MethodChoice.endsInInteriorPoint(form.method()), context);
    Incumbent incumbent = new Incumbent(reduction, context);
    boolean determined = reduction.subproblem().face().dimension() == 0;
    if (form.method() != Algorithm.INTERIOR_POINT || determined) {
      runFast(reduction, incumbent, context);
    }
    if (incumbent.isWithin(incumbent.goal())) {
      return incumbent.solution();
    }
    // At a singular block the floor can only be refuted, which is better tried after a failure.
    // So is a near miss in a large box, which takes as long to settle as to solve.
    Box box = form.box();
    boolean nearMiss = incumbent.cameClose() && box.pairs() - box.fixedPairs() > COSTLY_TO_SETTLE;
    boolean settleFirst = !incumbent.hasMatrix() && !nearMiss && !known.isTightAt(form.floor());
    FeasibilityBounds bounds =
        settleFirst ? known.settled(form.box(), form.floor(), context) : known;

    if (!bounds.rulesOut(form.floor())
        && !determined
        && MethodChoice.endsInInteriorPoint(form.method())) {
      runSure(reduction, bounds, incumbent, context);
    }
    if (incumbent.isAcceptable()) {
      return incumbent.solution();
    }
    boolean mayLower = form.floorIsDefault() && form.floor() > 0;
    if (!incumbent.hasMatrix() && !(nearMiss && mayLower)) {
      bounds = bounds.settled(box, form.floor(), context);
    }
    if (bounds.rulesOut(form.floor())) {
      return solve(form, bounds, context);
    }
    // A default floor that can be neither attained nor ruled out gives way to 0.
    return mayLower && bounds.atLeast() < 2 * form.floor()
        ? withoutFloor(form, bounds, context)
        : incumbent.solution();
  }

  /** Runs the fast method on its budget, from a shortcut's iterate unless that is the answer. */
  private static void runFast(Reduction reduction, Incumbent incumbent, SolveContext context) {
    StandardForm form = reduction.form();
    Iterate start = null;
    if (form.method() == Algorithm.AUTO
        && form.weights().isUniform()
        && form.box().isDiagonalOnly()) {
      start =
          GroupStart.of(
                  form,
                  reduced ->
                      Optional.of(solve(reduced, context))
                          .filter(SolutionBuilder::hasResult)
                          .map(SolutionBuilder::result))
              .orElse(null);
      if (start == null) {
        start = LowRankMultiplier.solve(form, incumbent.goal(), context).orElse(null);
        if (start != null
            && incumbent.offer(start, false)
            && incumbent.isWithin(incumbent.goal())) {
          return;
        }
      }
    }
    Iterate first = start;
    ConvexMethod method = MethodChoice.of(form.method(), reduction.subproblem());
    Box box = reduction.subproblem().box();
    context.within(
        MethodChoice.budget(form.method(), box),
        MethodChoice.iterationCost(reduction.subproblem()),
        () -> new FeasibilityRecovery(reduction, method, incumbent, context).run(first));
  }

  private static void runSure(
      Reduction reduction, FeasibilityBounds bounds, Incumbent incumbent, SolveContext context) {

    Matrix offset = reduction.singular().setAside();
    ConvexSubproblem subproblem = reduction.subproblem().less(offset);
    SureRoute.Judge judge =
        new SureRoute.Judge() {
          @Override
          public void offer(Iterate iterate, boolean polish) {
            incumbent.offer(iterate.plus(1, offset), polish);
          }

          @Override
          public boolean isWithin(double relativeGap) {
            return incumbent.isWithin(relativeGap);
          }
        };
    StandardForm form = reduction.form();
    boolean whole = !reduction.eliminatesRows() && reduction.singular().isEmpty();
    new SureRoute(Cost.distance(subproblem), subproblem.box(), subproblem.face(), judge, context)
        .knowing(whole ? bounds.witnessAbove(form.box(), form.floor()) : null)
        .run(incumbent.goal(), EXTRA_STEPS);
  }
}
