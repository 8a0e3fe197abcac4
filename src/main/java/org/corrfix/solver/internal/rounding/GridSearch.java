package org.corrfix.solver.internal.rounding;

import java.util.Optional;
import org.corrfix.linalg.Linalg;
import org.corrfix.linalg.Matrix;
import org.corrfix.linalg.Vectors;
import org.corrfix.solver.internal.iteration.SolveContext;
import org.corrfix.solver.internal.model.Box;
import org.corrfix.solver.internal.model.EigenvalueFloor;
import org.corrfix.solver.internal.model.Weights;
import org.corrfix.solver.internal.rounding.GridSweep.Goal;

/** Local search among matrices on a decimal grid: first for a valid one, then for a nearer one. */
public final class GridSearch {
  /** The passes of one search are limited to this much n³, which allows none above n = 2700. */
  private static final double MOST_WORK = 2e10;

  /** Up to this order, more rounds of annealing cost no time that anyone would notice. */
  private static final int REHEATED = 130;

  /** Restarts with a heavier, a lighter and the balanced barrier, which reach different minima. */
  private static final double[] HEATS = {3, 0.3, 1};

  /** At this share of its first value the barrier no longer changes which move is best. */
  private static final double LAST_BARRIER = 1e-4;

  /** An eigenvalue this near the floor is on it: a tenth of the default floor. */
  private static final double SINGULAR = 1e-9;

  private final DecimalGrid grid;
  private final Box box;
  private final SolveContext context;
  private int passesLeft;

  /** The box has been tightened to the grid. */
  public GridSearch(DecimalGrid grid, Box box, SolveContext context) {
    this.grid = grid;
    this.box = box;
    this.context = context;
    this.passesLeft = (int) Math.min(1000, MOST_WORK / Math.pow(box.size(), 3));
  }

  /** How far the plain rounding of a matrix falls below the floor. */
  public double shortfall(Matrix matrix, double floor) {
    return floor - Linalg.eigenvalues(grid.rounded(matrix, box))[0];
  }

  /**
   * A rounding of the goal's anchor that holds the floor. Each pass puts a barrier just below the
   * smallest eigenvalue, which pushes it up; the barrier grows heavier while progress is slow.
   */
  public Optional<Matrix> madeValid(Goal goal, double floor, int mostPasses) {
    Matrix point = grid.rounded(goal.anchor(), box);
    int passes = Math.min(mostPasses, passesLeft / 4);
    double barrier = 0;
    double previous = Double.POSITIVE_INFINITY;
    for (int pass = 0; !EigenvalueFloor.holds(point, floor); pass++) {
      if (pass == passes) {
        return Optional.empty();
      }
      double shortfall = floor - Linalg.eigenvalues(point)[0];
      // Varying the barrier's distance moves the search out of local minima.
      double clearance = Math.max(grid.step(), shortfall) / (2 + 2 * (pass % 4));
      if (pass == 0) {
        barrier = 2 * clearance * clearance * typicalWeight(goal.weights());
      } else if (shortfall > 0.7 * previous) {
        barrier *= 3;
      }
      previous = shortfall;
      pass(goal, point, floor - shortfall - clearance, barrier);
    }
    return Optional.of(point);
  }

  /** A nearer matrix that holds the floor, as {@code valid} does. */
  public Matrix polished(Matrix valid, Goal goal, double floor) {
    Matrix best = annealed(valid, goal, floor, 1);
    for (int round = 0; round < HEATS.length && box.size() <= REHEATED; round++) {
      best = annealed(best, goal, floor, HEATS[round]);
    }
    return best;
  }

  /**
   * Lowers the barrier parameter from {@code heat} times its balance, and keeps the best on the
   * way.
   */
  private Matrix annealed(Matrix valid, Goal goal, double floor, double heat) {
    Matrix best = valid;
    Matrix point = valid.copy();
    // A singular matrix needs the barrier below the floor, and then only the test can tell.
    double level = Linalg.exceeds(valid, floor + SINGULAR) ? floor : floor - SINGULAR;
    double barrier = passesLeft == 0 ? 0 : heat * balancing(goal, point, level);
    double last = LAST_BARRIER * barrier;
    double fade = Math.min(0.8, Math.pow(LAST_BARRIER, 1.0 / passesLeft));
    while (barrier > last && passesLeft > 0) {
      int moves = pass(goal, point, level, barrier);
      barrier *= moves > point.rows() / 16 ? fade : fade / 2;
      if (distance(goal, point) < distance(goal, best) && EigenvalueFloor.holds(point, floor)) {
        best = point.copy();
      }
    }
    return best;
  }

  private int pass(Goal goal, Matrix point, double level, double barrier) {
    passesLeft--;
    return Linalg.cholesky(point.copy().addToDiagonal(-level))
        .map(Linalg::invertFactored)
        .map(inverse -> new GridSweep(grid, box, goal, point, inverse, barrier).improve(context))
        .orElse(0);
  }

  /** The μ at which the gradients of the barrier and of the distance have the same norm. */
  private double balancing(Goal goal, Matrix point, double level) {
    double pull = 0;
    for (int j = 0; j < point.rows(); j++) {
      for (int i = j + 1; i < point.rows(); i++) {
        double change = point.get(i, j) - goal.anchor().get(i, j);
        pull += 2 * Math.pow(goal.weights().squared(i, j) * change, 2);
      }
    }
    // Eigenvalues within a step of the level are there by chance, and count as a step away.
    double[] values = Linalg.eigenvalues(point);
    double[] pushes = Vectors.of(values.length, k -> 1 / Math.max(values[k] - level, grid.step()));
    return Math.sqrt(pull) / Vectors.norm(pushes);
  }

  private double typicalWeight(Weights weights) {
    int n = box.size();
    double mean =
        Vectors.sum(Matrix.symmetric(n, (i, j) -> i == j ? 0 : weights.squared(i, j)).data())
            / (n * n);
    return mean > 0 ? mean : 1;
  }

  private static double distance(Goal goal, Matrix point) {
    return goal.weights().distance(point, goal.anchor());
  }
}
