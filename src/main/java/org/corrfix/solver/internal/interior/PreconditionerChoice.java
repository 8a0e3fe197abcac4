package org.corrfix.solver.internal.interior;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Picks the preconditioner under which a step should take the least work: what it took when last
 * tried, and at least what its factor takes. The form of a problem does not predict that well.
 */
final class PreconditionerChoice {
  /** The preconditioners, by the cost of setting them up. */
  enum Kind {
    /** {@link BlockJacobi}, for the early steps, and where most entries are fixed. */
    JACOBI,
    /** {@link KroneckerFit} with a small factor, even if that leaves out stiff entries. */
    SMALL_KRONECKER,
    /** {@link KroneckerFit} with the largest factor allowed. */
    KRONECKER,
    /** The factor of the whole system. */
    FACTOR
  }

  /** A factor of this order costs about as much as the rest of a step at n = 200. */
  private static final int SMALL_FACTOR = 1500;

  /** The products that a step under a small {@link KroneckerFit} is first expected to take. */
  private static final double FIRST_ESTIMATE = 100;

  /**
   * Without all stiff entries in a factor, each step takes about this much longer than the last.
   */
  private static final double GROWTH = 1.4;

  /** The solves with its factor that a step takes at least, under a {@link KroneckerFit}. */
  private static final int KRONECKER_SOLVES = 15;

  /** The same for the factor of the whole system. */
  private static final int DIRECT_SOLVES = 4;

  private final int freeEntries;
  private final WorkBudget work;

  /** The products that each kind is expected to take, as far as its trials tell. */
  private final Map<Kind, Double> measured = new EnumMap<>(Kind.class);

  private int stiffEntries;

  PreconditionerChoice(int freeEntries, WorkBudget work) {
    this.freeEntries = freeEntries;
    this.work = work;
    measured.put(Kind.SMALL_KRONECKER, FIRST_ESTIMATE);
  }

  /** The kind that a new step starts with. */
  Kind forNextStep() {
    Kind kind = cheapest();
    measured.put(Kind.JACOBI, GROWTH * measured(Kind.JACOBI));
    if (stiffEntries > SMALL_FACTOR) {
      measured.put(Kind.SMALL_KRONECKER, GROWTH * measured(Kind.SMALL_KRONECKER));
    }
    return kind;
  }

  Kind cheapest() {
    return available().min(Comparator.comparingDouble(this::expected)).orElseThrow();
  }

  /**
   * The work after which a step should turn from this kind to another. Only the factor's cost is
   * certain, so any other may be twice what is expected.
   */
  double allowance(Kind kind) {
    return available()
        .filter(other -> other != kind)
        .mapToDouble(other -> (other == Kind.FACTOR ? 1 : 2) * expected(other))
        .min()
        .orElseThrow();
  }

  /** The most stiff entries that a {@link KroneckerFit} of this kind may eliminate. */
  int capacity(Kind kind) {
    return kind == Kind.SMALL_KRONECKER ? SMALL_FACTOR : work.largestFactor();
  }

  /** Notes how many entries the last {@link KroneckerFit} found stiff. */
  void stiffEntries(int count) {
    stiffEntries = count;
  }

  void finished(Kind kind, double products) {
    measured.put(kind, products);
  }

  /** Doubling keeps the work of all failed trials within a multiple of the best kind's. */
  void failed(Kind kind, double products) {
    measured.put(kind, Math.max(2 * products, GROWTH * measured(kind)));
  }

  private double measured(Kind kind) {
    return measured.getOrDefault(kind, 0.0);
  }

  private Stream<Kind> available() {
    return Arrays.stream(Kind.values()).filter(this::isAvailable);
  }

  private boolean isAvailable(Kind kind) {
    int order = factorOrder(kind);
    return switch (kind) {
      case JACOBI, SMALL_KRONECKER -> true;
      case KRONECKER -> order > SMALL_FACTOR && order < freeEntries && work.affords(order);
      case FACTOR -> work.affords(order);
    };
  }

  private int factorOrder(Kind kind) {
    return switch (kind) {
      case JACOBI -> 0;
      case SMALL_KRONECKER, KRONECKER -> Math.min(stiffEntries, capacity(kind));
      case FACTOR -> freeEntries;
    };
  }

  private double expected(Kind kind) {
    int order = factorOrder(kind);
    int solves = kind == Kind.FACTOR ? DIRECT_SOLVES : KRONECKER_SOLVES;
    return Math.max(measured(kind), work.factorization(order) + solves * work.substitution(order));
  }
}
