package org.corrfix.solver.internal.completion;

import java.util.List;
import java.util.Optional;
import org.corrfix.linalg.Linalg;
import org.corrfix.linalg.Matrix;
import org.corrfix.linalg.Vectors;
import org.corrfix.solver.internal.completion.LogDeterminant.Term;
import org.corrfix.solver.internal.iteration.SolveContext;
import org.corrfix.solver.internal.model.Box;
import org.corrfix.solver.internal.model.EigenvalueFloor;

/**
 * Fills missing entries of any pattern so as to maximize the determinant, within their bounds.
 *
 * <p>No valid start is known in general. But any start is valid for det(X − level·I) at a level low
 * enough, so the maximum is followed while the level rises. If the known entries are singular the
 * path ends on the boundary, where its tangent finds the limit. If they are invalid, the inverse on
 * the way proves it.
 */
public final class MaxDeterminant {
  /** How a search ended. */
  public enum Outcome {
    FILLED,
    /** The search ended early at a valid fill, whose determinant may not be the largest. */
    VALID,
    IMPOSSIBLE,
    UNDECIDED
  }

  /** Unless filled or valid, the matrix is only a plausible guess at the missing entries. */
  public record Fill(Outcome outcome, Matrix matrix) {
    public boolean isFilled() {
      return outcome == Outcome.FILLED || outcome == Outcome.VALID;
    }
  }

  /** A stage usually covers most of the way to the floor, so this allows for all 16 digits. */
  private static final int MOST_STAGES = 80;

  /**
   * The Newton decrement at the path's end. The step that follows squares it, to rounding level.
   */
  private static final double TIGHT = 1e-7;

  /** The decrement on the way: just inside the region of quadratic convergence. */
  private static final double LOOSE = 0.2;

  /** From this close to the floor, the path is followed exactly enough to extrapolate its end. */
  private static final double CLOSE = 1e-4;

  /** About so many operations take a second. */
  private static final double ONE_SECOND = 3e10;

  private final EntrySet unknown;
  private final Box box;
  private final SolveContext context;
  private final DeterminantAscent ascent;

  /** The box must hold the known entries. */
  public MaxDeterminant(EntrySet unknown, Box box, SolveContext context) {
    this.unknown = unknown;
    this.box = box;
    this.context = context;
    this.ascent = new DeterminantAscent(unknown, box, context);
  }

  /**
   * Maximizes det(X − floor·I). What {@code known} holds at missing entries is a starting guess.
   */
  public Fill above(Matrix known, double floor) {
    return above(known, floor, LogDeterminant.budget(box.size()));
  }

  /**
   * The same for known entries that a repair left singular at the floor, and a valid fill of them.
   * A search that takes long there seldom ends, so a large one gets a quarter of the budget.
   */
  public Fill refill(Matrix valid, double floor) {
    double budget = LogDeterminant.budget(box.size());
    return above(valid, floor, Math.min(budget, Math.max(ONE_SECOND, budget / 4)));
  }

  private Fill above(Matrix known, double floor, double operations) {
    Matrix start = box.project(known);
    Optional<ChordalFill> chordal = ChordalFill.of(unknown);
    if (chordal.isPresent()) {
      Optional<Matrix> unbounded = chordal.get().above(known, floor, context);
      if (unbounded.isEmpty()) {
        return new Fill(Outcome.IMPOSSIBLE, start);
      }
      start = tidied(unbounded.get());
      if (box.contains(unbounded.get()) && Linalg.holdsFloor(start, floor)) {
        return new Fill(Outcome.FILLED, start);
      }
    }
    Matrix guess = start;
    return LogDeterminant.within(operations, box.size(), context, () -> followPath(guess, floor));
  }

  /**
   * Maximizes det X among the fills that hold the floor, from the result of {@link #above}. The
   * floor is a barrier whose weight decreases, so every stage is a valid answer.
   */
  public Fill largestFrom(Matrix inner, double floor) {
    return LogDeterminant.onBudget(box.size(), context, () -> lowerBarrier(inner, floor));
  }

  private Fill lowerBarrier(Matrix inner, double floor) {
    Matrix best = inner;
    boolean strict = Linalg.exceeds(inner, floor + Linalg.roundingLevel(inner));
    for (double weight = 10; strict && weight <= 1e8; weight *= 10) {
      Optional<LogDeterminant> top =
          LogDeterminant.at(best, List.of(new Term(weight, 0), new Term(1, floor)))
              .flatMap(start -> ascent.climb(start, LOOSE));
      if (top.isEmpty()) {
        break;
      }
      best = top.get().point();
    }
    return finished(best);
  }

  private Fill finished(Matrix valid) {
    return new Fill(context.isSpent() ? Outcome.VALID : Outcome.FILLED, valid);
  }

  private Fill followPath(Matrix start, double floor) {
    Matrix point = start;
    double smallest = Linalg.eigenvalues(start)[0];
    double level =
        smallest > floor + CLOSE
            ? floor
            : Math.min(floor, smallest) - 0.5 * Math.abs(floor - smallest) - 0.01;
    Optional<Matrix> limit = Optional.empty();
    for (int stage = 0; stage < MOST_STAGES; stage++) {
      double rest = floor - level;
      Optional<LogDeterminant> top =
          at(point, level).flatMap(here -> ascent.climb(here, rest > CLOSE ? LOOSE : TIGHT));
      if (top.isEmpty()) {
        // At the floor itself the last point is valid, wherever the ascent gave up.
        if (rest == 0 && EigenvalueFloor.holds(tidied(point), floor)) {
          return new Fill(Outcome.VALID, tidied(point));
        }
        break;
      }
      point = top.get().point();
      if (rest == 0) {
        return finished(tidied(point));
      }
      Matrix inverse = top.get().gradient();
      if (highestRise(inverse) < rest - Linalg.roundingLevel(point) && limit.isEmpty()) {
        return new Fill(Outcome.IMPOSSIBLE, point);
      }
      Optional<Matrix> tangent = tangent(top.get(), inverse, rest);
      if (tangent.isEmpty() || rest < Linalg.roundingLevel(point)) {
        break;
      }
      Matrix end = tidied(point.plus(rest, tangent.get()));
      if (EigenvalueFloor.holds(end, floor)) {
        limit = Optional.of(end);
        if (rest < CLOSE && !Linalg.exceeds(end, floor + Linalg.roundingLevel(end))) {
          break;
        }
      }
      double rise = rise(point, tangent.get(), level, rest);
      point = box.project(point.plus(rise, tangent.get()));
      level = rise == rest ? floor : level + rise;
    }
    return limit.isPresent() ? finished(limit.get()) : new Fill(Outcome.UNDECIDED, point);
  }

  /**
   * How far above the level the smallest eigenvalue of any fill can be. At the maximum the inverse
   * K is zero at the missing entries, so ⟨K, X − level·I⟩ = n for all fills; the √n covers an
   * inexact one.
   */
  private static double highestRise(Matrix inverse) {
    return (inverse.rows() + Math.sqrt(inverse.rows())) / Vectors.sum(inverse.diagonal());
  }

  /** How the maximum moves as the level rises. */
  private Optional<Matrix> tangent(LogDeterminant top, Matrix inverse, double rest) {
    EntrySet free = ascent.movable(unknown, top.point(), inverse);
    return top.solve(free, Linalg.gram(inverse), rest > CLOSE ? 0.01 : TIGHT, context);
  }

  /** The longest rise along the tangent that leaves the point well above the new level. */
  private double rise(Matrix point, Matrix tangent, double level, double rest) {
    double rise = rest;
    for (int count = 0; count < 50; count++) {
      if (Linalg.exceeds(box.project(point.plus(rise, tangent)), level + 1.02 * rise)) {
        return rise;
      }
      rise *= count == 0 ? 0.9 : 0.6;
    }
    return 0;
  }

  private static Optional<LogDeterminant> at(Matrix point, double level) {
    return LogDeterminant.at(point, List.of(new Term(1, level)));
  }

  private Matrix tidied(Matrix point) {
    return box.project(point.mapped(value -> Math.max(-1, Math.min(1, value))));
  }
}
