package org.corrfix.solver;

import java.util.Optional;
import org.corrfix.linalg.Linalg;
import org.corrfix.linalg.Matrix;
import org.corrfix.linalg.Vectors;
import org.corrfix.solver.internal.completion.EntrySet;
import org.corrfix.solver.internal.completion.MaxDeterminant;
import org.corrfix.solver.internal.completion.MaxDeterminant.Fill;
import org.corrfix.solver.internal.completion.MaxDeterminant.Outcome;
import org.corrfix.solver.internal.iteration.Algorithm;
import org.corrfix.solver.internal.iteration.SolveContext;
import org.corrfix.solver.internal.model.Box;
import org.corrfix.solver.internal.model.EigenvalueFloor;
import org.corrfix.solver.internal.model.StandardForm;
import org.corrfix.solver.internal.model.Weights;

/**
 * Missing entries. If the known ones allow a valid matrix they are kept, and the rest maximize the
 * determinant: that is the fill which assumes least, with no partial correlation in any missing
 * pair. If not, the known ones move as little as they can, and the missing ones are filled around
 * them.
 */
final class Completion {
  private final StandardForm form;
  private final boolean[][] missing;
  private final MaxDeterminant filler;
  private final SolveContext context;

  private Completion(StandardForm form, boolean[][] missing, SolveContext context) {
    this.form = form.method() == Algorithm.MAX_DETERMINANT ? form.withMethod(Algorithm.AUTO) : form;
    this.missing = missing;
    Box box = form.box();
    EntrySet unknown = EntrySet.of(form.size(), (i, j) -> missing[i][j]);
    this.filler = new MaxDeterminant(unknown, box, context);
    this.context = context;
  }

  /** Fills the missing entries. */
  static SolutionBuilder solve(StandardForm form, boolean[][] missing, SolveContext context) {

    return new Completion(form, missing, context).solve();
  }

  private SolutionBuilder solve() {
    Matrix known = form.target();
    Matrix clamped = form.box().project(known);
    boolean withinBounds = Vectors.allWithin(clamped.data(), 1) && keepsKnown(clamped);
    Fill largest = withinBounds ? filler.above(known, 0) : new Fill(Outcome.IMPOSSIBLE, known);
    if (!largest.isFilled()) {
      return withoutFill(largest);
    }
    if (form.floor() == 0 || EigenvalueFloor.holds(largest.matrix(), form.floor())) {
      return kept(largest, form.floor());
    }
    Fill raised = raised(largest);
    if (raised.isFilled()) {
      return kept(raised, form.floor());
    }
    return form.floorIsDefault()
        ? kept(largest, 0).noting(Note.FLOOR_LOWERED)
        : withoutFill(raised);
  }

  /** The largest determinant that holds the floor, where the largest of all does not. */
  private Fill raised(Fill fill) {
    Matrix largest = fill.matrix();
    double floor = EigenvalueFloor.aim(largest, form.floor());
    // No fill has a smallest eigenvalue above n times that of the largest determinant.
    double needed = Math.max(floor / form.size(), Linalg.roundingLevel(largest));
    if (fill.outcome() == Outcome.FILLED && !Linalg.exceeds(largest, needed)) {
      return new Fill(Outcome.IMPOSSIBLE, largest);
    }
    Fill inner = filler.above(largest, floor);
    return inner.isFilled() && !form.floorIsDefault()
        ? filler.largestFrom(inner.matrix(), floor)
        : inner;
  }

  /** The method is what tells a report whether the determinant is the largest. */
  private static SolutionBuilder kept(Fill fill, double floor) {
    Algorithm method =
        fill.outcome() == Outcome.FILLED ? Algorithm.MAX_DETERMINANT : Algorithm.AUTO;
    return SolutionBuilder.repaired(method, fill.matrix(), floor, 0).noting(Note.COMPLETED);
  }

  private SolutionBuilder withoutFill(Fill failed) {
    Optional<SolutionBuilder> sparse = SparseRepair.solve(form, context);
    if (sparse.isPresent()) {
      return sparse.get().noting(Note.KNOWN_ENTRIES_MOVED);
    }
    StandardForm guessed = form.withTarget(merged(form.target(), failed.matrix()));
    if (failed.outcome() == Outcome.UNDECIDED) {
      SolutionBuilder nearest = nearestFill(guessed);
      if (nearest.hasResult()) {
        return nearest;
      }
    }
    // The guesses have no weight, and serve as a start.
    SolutionBuilder moved = ConvexSolver.solve(guessed, context);
    if (!moved.hasResult()) {
      return moved;
    }
    // The moved entries are singular at the floor, so no fill has a higher smallest eigenvalue.
    Fill refilled = filler.refill(moved.result(), moved.floor());
    if (refilled.isFilled() && EigenvalueFloor.holds(refilled.matrix(), moved.floor())) {
      moved.withResult(refilled.matrix());
    }
    return moved.noting(keepsKnown(moved.result()) ? Note.COMPLETED : Note.KNOWN_ENTRIES_MOVED);
  }

  /** Where path following stalls: the valid fill nearest to its last point. */
  private SolutionBuilder nearestFill(StandardForm guessed) {
    Box box = form.box();
    Matrix known = form.target();
    Box held =
        box.withEntries(
            (i, j) -> missing[i][j] ? box.lower(i, j) : known.get(i, j),
            (i, j) -> missing[i][j] ? box.upper(i, j) : known.get(i, j));
    return ConvexSolver.solve(guessed.withWeights(Weights.NONE).withBox(held), context)
        .withLowerBound(0)
        .noting(Note.COMPLETED);
  }

  private boolean keepsKnown(Matrix matrix) {
    Matrix known = form.target();
    return EntrySet.of(form.size(), (i, j) -> !missing[i][j] && matrix.get(i, j) != known.get(i, j))
            .count()
        == 0;
  }

  private Matrix merged(Matrix known, Matrix guess) {
    return Matrix.symmetric(form.size(), (i, j) -> (missing[i][j] ? guess : known).get(i, j));
  }
}
