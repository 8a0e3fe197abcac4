package org.corrfix.solver.internal.interior;

import org.corrfix.linalg.Arena;
import org.corrfix.linalg.Linalg;
import org.corrfix.linalg.Matrix;
import org.corrfix.linalg.Spectrum;
import org.corrfix.linalg.Vectors;
import org.corrfix.solver.internal.iteration.Algorithm;
import org.corrfix.solver.internal.iteration.SolveContext;
import org.corrfix.solver.internal.iteration.StagnationDetector;
import org.corrfix.solver.internal.model.Box;
import org.corrfix.solver.internal.model.Face;
import org.corrfix.solver.internal.model.Iterate;
import org.jspecify.annotations.Nullable;

/**
 * A primal-dual interior-point method, with Nesterov-Todd directions and Mehrotra's corrector, for
 *
 * <pre>min cost(X)  over  X in a box,  with X + τI ⪰ 0 on a face and XN = 0 for its null vectors.
 * </pre>
 *
 * The variables are the free entries, so every iterate is in the box. The shift τ makes the start
 * interior. It is either driven to 0, or is itself minimized, which settles feasibility. The number
 * of steps hardly depends on the weights or on the conditioning of fixed blocks.
 */
public final class InteriorPoint {
  /** About 20 steps are usual, and 50 where no point is strictly feasible. */
  private static final int MOST_STEPS = 80;

  /** So many steps without a tenfold fall of the gap or the shift mean a stall. */
  private static final int PATIENCE = 15;

  /** A shift that falls on below this is taken for a set with no interior. */
  private static final double THINNEST = 1e-9;

  /** The share of the gap that an inexact step may cost the dual bound. */
  private static final double INEXACTNESS = 0.02;

  /** A direction. The two matrices are in the scaled space. */
  private record Direction(
      double[] entries, double shift, Matrix primal, Matrix dual, BoundSlacks.Step bounds) {}

  private final Cost cost;
  private final Face face;
  private final boolean minimizesShift;
  private final FreeEntries free;
  private final Matrix nullVectors;
  private final WorkBudget work;
  private final NewtonSystems systems;
  private final BoundSlacks bounds;
  private final StagnationDetector stagnation = new StagnationDetector(PATIENCE);
  private final Matrix point;
  private final double firstGap;
  private double shift;

  /** The multiplier S of the cone. */
  private Matrix dual;

  /** The multiplier of XN = 0, as a symmetric matrix that vanishes on the face. */
  private final Matrix faceDual;

  private double gap;
  private int steps;

  private InteriorPoint(Cost cost, Box box, Face face, boolean minimizesShift) {
    int n = box.size();
    this.cost = cost;
    this.face = face;
    this.minimizesShift = minimizesShift;
    free = new FreeEntries(box);
    nullVectors = face.nullVectors();
    work = new WorkBudget(n);
    systems = new NewtonSystems(free, cost, face, work);
    point = free.inside(cost.target());
    double size = Math.max(Vectors.maxAbs(point.diagonal()), Vectors.ROUNDOFF);
    Spectrum spectrum = Linalg.spectrum(point);
    shift = size + 2 * Math.max(0, -spectrum.values()[0]);
    Matrix inverse = spectrum.mapped(value -> 1 / (value + shift));
    // Steps are long if the first multiplier exceeds the optimal one, and each digit too many costs
    // one step.
    double multiplier =
        Math.pow(cost.weights().typical(n), 2) * shift + cost.gradient(point).norm();
    double barrier =
        minimizesShift
            ? 1 / Vectors.sum(inverse.diagonal())
            : shift * (multiplier > 0 ? multiplier : 1);
    dual = (face.isWhole() ? inverse : Linalg.congruence(face.center(), inverse)).scale(barrier);
    faceDual = Matrix.zeros(n, n);
    bounds = new BoundSlacks(free, free.gather(point), barrier, face.dimension());
    gap = barrier * degree();
    firstGap = gap;
  }

  /** Minimizes a cost over the semidefinite matrices of a box, on a face of positive dimension. */
  public static InteriorPoint minimizing(Cost cost, Box box, Face face) {
    return new InteriorPoint(cost, box, face, false);
  }

  /** Maximizes the smallest eigenvalue over a box. The multiplier, of trace 1, proves the limit. */
  public static InteriorPoint maximizingFloor(Box box) {
    Matrix zero = Matrix.zeros(box.size(), box.size());
    InteriorPoint path =
        new InteriorPoint(Cost.linear(zero, zero), box, Face.whole(box.size()), true);
    // A floor that factors cannot settle is at the limit itself, where no further work would.
    path.work.allow(path.isDense() ? 0 : path.work.usual());
    return path;
  }

  /** Whether its systems are factorized, so that it can reach full accuracy. */
  public boolean isDense() {
    return systems.isDense();
  }

  /** The work spent and allowed on systems that are too large to factorize. */
  public WorkBudget work() {
    return work;
  }

  /** The present matrix, its multiplier, and the duality gap against the first one. */
  public Iterate iterate() {
    return new Iterate(
        point.copy(), dual.plus(1, faceDual), gap / firstGap, Algorithm.INTERIOR_POINT);
  }

  /** Takes a step, unless it has stalled or used up its work. */
  public boolean advance(SolveContext context) {
    if (++steps > MOST_STEPS || systems.isExhausted() || stagnation.after(progress())) {
      return false;
    }
    NesterovTodd scaling =
        NesterovTodd.of(point.copy().addToDiagonal(shift), dual, face).orElse(null);
    if (scaling == null) {
      return false;
    }
    gap = scaling.gap() + bounds.gap();
    NewtonOperator operator = operator(scaling);
    try (Arena arena = systems.open()) {
      return systems
          .of(operator, scaling, gap / degree(), arena, context)
          .map(solve -> new Step(scaling, operator, solve).take())
          .orElse(false);
    }
  }

  /** In a thin feasible set the gap hardly falls until the shift is as small as the set is thin. */
  private double progress() {
    return minimizesShift ? gap : gap * (shift + THINNEST);
  }

  private double degree() {
    return face.dimension() + bounds.degree();
  }

  private NewtonOperator operator(NesterovTodd scaling) {
    double[] diagonal = Vectors.of(free.count(), k -> cost.curvature(free.row(k), free.column(k)));
    Matrix cone = Linalg.gram(scaling.factor());
    bounds.addCurvature(diagonal);
    return new NewtonOperator(
        free, diagonal, cone, cost.weights().metric(), nullVectors, facePenalty(cone, diagonal));
  }

  /**
   * The multiplier of the face converges the faster, the more its penalty exceeds every other
   * curvature. But a factor's rounding errors grow with it, and must not swamp the least curvature.
   */
  private double facePenalty(Matrix cone, double[] diagonal) {
    double weight = Math.pow(cost.weights().typical(face.size()), 2);
    double stiffest =
        Math.pow(Vectors.maxAbs(cone.diagonal()), 2)
            + weight
            + (isDense() ? Vectors.maxAbs(diagonal) : Vectors.sum(diagonal) / diagonal.length);
    double resolvable = 1e11 * (weight + gap / degree());
    return Math.min((isDense() ? 1e6 : 10) * stiffest, Math.max(stiffest / 10, resolvable));
  }

  /** One predictor-corrector step. */
  private final class Step {
    private final NesterovTodd scaling;
    private final NewtonOperator operator;
    private final NewtonSystems.Solve solve;
    private final Matrix offFace;

    /** U², by which the multiplier falls for each unit that the shift rises. */
    private final Matrix shiftResponse;

    /** How the entries follow a unit fall of the shift, if that is a variable. */
    private final double[] following;

    Step(NesterovTodd scaling, NewtonOperator operator, NewtonSystems.Solve solve) {
      this.scaling = scaling;
      this.operator = operator;
      this.solve = solve;
      offFace = operator.offFace(point);
      shiftResponse = Linalg.gram(operator.cone());
      double[] none = new double[free.count()];
      following =
          minimizesShift ? solve.apply(free.gather(shiftResponse), none, INEXACTNESS / gap) : none;
    }

    boolean take() {
      Direction predictor = direction(0, null);
      double reached = Math.min(1, longest(predictor));
      double centring = Math.min(1, Math.pow(gapAfter(predictor, reached) / gap, 2));
      Direction step =
          direction(Math.max(centring, isDense() ? 1e-4 : 0.1) * gap / degree(), predictor);
      // The better the predictor did, the nearer to the boundary it is safe to go.
      double length = Math.min(1, (0.9 + 0.08 * reached) * longest(step));
      if (!(length > 0)) {
        return false;
      }
      Matrix change = free.scatter(step.entries);
      if (!face.isWhole()) {
        faceDual.add(-length, offFace).add(-length, operator.offFace(change));
        // The two terms are large and nearly cancel. What rounding leaves on the face would falsify
        // the dual bound.
        faceDual.add(-1, Linalg.congruence(face.center(), faceDual));
      }
      gap = gapAfter(step, length);
      point.add(length, change);
      shift += length * step.shift;
      dual = scaling.unscaledDual(scaling.after(step.dual, length));
      bounds.take(step.bounds, length);
      return true;
    }

    /** The Newton direction toward the central path at this barrier parameter. */
    private Direction direction(double barrier, @Nullable Direction predictor) {
      int d = face.dimension();
      Matrix aim =
          predictor == null
              ? Matrix.zeros(d, d)
              : scaling.aim(barrier, Linalg.times(predictor.primal, predictor.dual));
      double[] aims = bounds.aims(barrier, predictor == null ? null : predictor.bounds);
      Matrix wanted = scaling.unscaledDual(aim);
      Matrix force = wanted.minus(cost.gradient(point)).add(1, faceDual).add(-1, offFace);
      double[] right = free.gather(minimizesShift ? force : force.add(shift, shiftResponse));
      bounds.addToRightSide(right, aims);
      double[] guess =
          predictor == null
              ? new double[right.length]
              : Vectors.plus(predictor.entries, predictor.shift, following);
      double[] entries =
          solve.apply(right, guess, (predictor == null ? 10 : 1) * INEXACTNESS * gap);
      double rise = minimizesShift ? riseForUnitTrace(wanted, entries) : -shift;
      Vectors.add(entries, -rise, following);
      Matrix primal = scaling.scaledPrimal(free.scatter(entries).addToDiagonal(rise));
      return new Direction(
          entries, rise, primal, aim.minus(scaling.after(primal, 1)), bounds.step(entries, aims));
    }

    /** The change of the shift after which the multiplier has a trace of 1. */
    private double riseForUnitTrace(Matrix wanted, double[] entries) {
      double[] response = free.gather(shiftResponse);
      return (Vectors.sum(wanted.diagonal()) - 2 * Vectors.dot(response, entries) - 1)
          / (Vectors.sum(shiftResponse.diagonal()) - 2 * Vectors.dot(response, following));
    }

    private double longest(Direction step) {
      if (!Double.isFinite(step.primal.norm())) {
        return 0;
      }
      return Math.min(
          bounds.longest(step.bounds),
          Math.min(scaling.longest(step.primal), scaling.longest(step.dual)));
    }

    private double gapAfter(Direction step, double length) {
      return scaling.after(step.primal, length).dot(scaling.after(step.dual, length))
          + bounds.gapAfter(step.bounds, length);
    }
  }
}
