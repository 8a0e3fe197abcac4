package org.corrfix.solver.internal.convex;

import org.corrfix.linalg.Linalg;
import org.corrfix.linalg.Matrix;
import org.corrfix.solver.internal.feasibility.FaceRestoration;
import org.corrfix.solver.internal.interior.Cost;
import org.corrfix.solver.internal.interior.InteriorPoint;
import org.corrfix.solver.internal.interior.WorkBudget;
import org.corrfix.solver.internal.iteration.SolveContext;
import org.corrfix.solver.internal.model.Box;
import org.corrfix.solver.internal.model.Face;
import org.corrfix.solver.internal.model.Iterate;
import org.jspecify.annotations.Nullable;

/**
 * Minimizes a cost by the interior-point method. Where its systems are too large to factorize, its
 * late steps grow costly, and splitting from its iterate shares the work. The two are slow on
 * different problems: splitting on ill-conditioned blocks and weights, and the path on many active
 * bounds and on sets with no interior.
 */
public final class SureRoute {
  /** Conjugate gradients seldom take the interior-point method to a smaller gap than this. */
  public static final double ITERATIVE_GAP = 1e-6;

  /** The largest gap that counts as solved: a distance is then right to the four digits shown. */
  public static final double LOOSEST_GAP = 1e-4;

  /** A step of splitting takes about as long as this many products of conjugate gradients. */
  private static final int PRODUCTS_PER_STEP = 6;

  /** The same under a metric, where it has two copies of the matrix. */
  private static final int PRODUCTS_PER_METRIC_STEP = 9;

  /** The steps of splitting between two offers, which cost about three. */
  private static final int TURN = 40;

  /** Splitting gets so many times the path's usual work, while there is no result. */
  private static final double SPLITTING_SHARE = 1.5;

  /**
   * A residual that changes by less than this share in each turn is the distance between box and
   * cone.
   */
  private static final double STEADY = 1e-3;

  /** A steady residual below this is no slow phase, but a floor just out of reach. */
  private static final double SLIGHT = 1e-7;

  /** Keeps the best valid matrix and the best dual bound. */
  public interface Judge {
    /** With {@code polish}, work may be spent on a matrix that is slightly below the floor. */
    void offer(Iterate iterate, boolean polish);

    /** Whether the two are within this relative gap. */
    boolean isWithin(double relativeGap);
  }

  private final Cost cost;
  private final Box box;
  private final Face face;
  private final Judge judge;
  private final SolveContext context;
  private final InteriorPoint path;
  private final FaceRestoration restoration;
  private Iterate earlier;
  private Iterate latest;
  private boolean pathOpen = true;
  private double margin;
  private double polishBelow = SLIGHT / 100;
  private double lastResidual = Double.POSITIVE_INFINITY;
  private int steadyTurns;

  /** A point of the box inside the cone, which is the path's last one once that is inside. */
  private @Nullable Matrix anchor;

  public SureRoute(Cost cost, Box box, Face face, Judge judge, SolveContext context) {
    this.cost = cost;
    this.box = box;
    this.face = face;
    this.judge = judge;
    this.context = context;
    path = InteriorPoint.minimizing(cost, box, face);
    restoration = new FaceRestoration(box, face, context);
    latest = path.iterate();
    earlier = latest;
  }

  /**
   * Supplies a first anchor, on the whole cone. It may be far from the optimum, so splitting aims
   * half as deep inside until it has found a better one.
   */
  public SureRoute knowing(@Nullable Matrix inside) {
    anchor = inside == null || path.isDense() || !Linalg.exceeds(onFace(inside), 0) ? null : inside;
    margin = anchor == null ? 0 : Linalg.eigenvalues(anchor)[0] / 2;
    return this;
  }

  /**
   * Offers iterates until the gap is closed or the work is used up.
   *
   * @param extraSteps those to take past the goal, if the systems are factorized
   */
  public void run(double goal, int extraSteps) {
    if (!path.isDense()) {
      alternate(Math.max(goal, ITERATIVE_GAP));
      return;
    }
    int extra = extraSteps;
    while (pathOpen && (!judge.isWithin(goal) || extra-- > 0)) {
      followPath(goal);
    }
  }

  private void alternate(double goal) {
    while (pathOpen && path.work().spent() < path.work().headStart() && !judge.isWithin(goal)) {
      followPath(goal);
    }
    if (judge.isWithin(goal)) {
      return;
    }
    int spent = 0;
    while (goesOn(goal, spent)) {
      try (CostSplitting splitting = new CostSplitting(cost, box, face, earlier, latest)) {
        spent = share(splitting, goal, spent);
      }
    }
  }

  /** Shares the work until the path is far enough ahead to give splitting a better start. */
  private int share(CostSplitting splitting, double goal, int spentBefore) {
    int spent = spentBefore;
    double atStart = latest.residual();
    double reached = Double.POSITIVE_INFINITY;
    while (goesOn(goal, spent)) {
      // The path is still needed for its anchor, even while splitting has the better matrix.
      boolean behind = anchor != null && reached < cost.at(anchor);
      double due = (behind ? spent / 2 : spent) + path.work().headStart();
      if (pathOpen && (path.work().spent() < due || !splittingGoesOn(spent))) {
        followPath(goal);
        if (latest.residual() < atStart / 10 && anchor != null && cost.at(anchor) < reached) {
          break;
        }
        continue;
      }
      Iterate iterate = splitting.advance(TURN, margin, context);
      spent +=
          TURN * (cost.weights().metric() == null ? PRODUCTS_PER_STEP : PRODUCTS_PER_METRIC_STEP);
      Iterate candidate = feasible(iterate);
      reached = Math.min(reached, cost.at(candidate.primal()));
      judge.offer(candidate, isWorthPolishing(iterate.residual()));
      boolean steady = Math.abs(iterate.residual() - lastResidual) < STEADY * lastResidual;
      steadyTurns = steady && anchor == null ? steadyTurns + 1 : 0;
      lastResidual = iterate.residual();
      if (cost.weights().metric() != null) {
        judge.offer(splitting.balanced(iterate), false);
      }
      context.step(iterate.method(), iterate.residual(), goal / 1000);
    }
    return spent;
  }

  /**
   * Without an anchor only polishing gives a valid matrix. It is costly, so it waits for digits.
   */
  private boolean isWorthPolishing(double residual) {
    if (anchor != null || !(residual < polishBelow)) {
      return false;
    }
    polishBelow = residual / 30;
    return true;
  }

  /** Once there is a result, both methods together get only the work for further digits. */
  private boolean goesOn(double goal, int spentOnSplitting) {
    if (judge.isWithin(goal) || (steadyTurns >= 3 && lastResidual < SLIGHT)) {
      return false;
    }
    return judge.isWithin(LOOSEST_GAP)
        ? spentOnSplitting + path.work().spent() < path.work().forDigits()
        : pathOpen || splittingGoesOn(spentOnSplitting);
  }

  private boolean splittingGoesOn(int spentOnSplitting) {
    return spentOnSplitting < SPLITTING_SHARE * path.work().usual();
  }

  private void followPath(double goal) {
    WorkBudget work = path.work();
    double forDigits = path.isDense() ? 0 : work.forDigits();
    work.allow(judge.isWithin(LOOSEST_GAP) ? forDigits : work.utmost());
    pathOpen = path.advance(context);
    if (pathOpen) {
      earlier = latest;
      latest = path.iterate();
    }
    context.step(latest.method(), latest.residual(), goal / 1000);
    Iterate restored = withPrimal(latest, restoration.of(latest.primal()));
    if (!path.isDense() && Linalg.exceeds(onFace(restored.primal()), 0)) {
      anchor = restored.primal();
      margin = 0;
    }
    judge.offer(restored, !pathOpen && anchor == null);
  }

  /**
   * A point of the cone, moved into the box and then toward the anchor until it is in the cone
   * again. That costs the distance about as much as the point was outside the box.
   */
  private Iterate feasible(Iterate iterate) {
    Matrix inBox = restoration.of(box.project(iterate.primal()));
    if (margin > 0 && Linalg.exceeds(inBox, margin / 2)) {
      anchor = inBox.copy();
      margin = 0;
    }
    Matrix inside = anchor;
    if (inside == null) {
      return withPrimal(iterate, inBox);
    }
    Matrix whitening =
        Linalg.spectrum(onFace(inside)).mapped(v -> 1 / Math.sqrt(Math.abs(v) + Double.MIN_NORMAL));
    // A hundredth more than is needed keeps rounding from undoing it.
    double odds =
        1.01 * Math.max(0, -Linalg.eigenvalues(Linalg.congruence(whitening, onFace(inBox)))[0]);
    return withPrimal(iterate, inBox.add(odds / (1 + odds), inside.minus(inBox)));
  }

  private static Iterate withPrimal(Iterate iterate, Matrix primal) {
    return new Iterate(primal, iterate.slack(), iterate.residual(), iterate.method());
  }

  private Matrix onFace(Matrix matrix) {
    return face.isWhole() ? matrix : Linalg.congruence(face.basis().transposed(), matrix);
  }
}
