package org.corrfix.solver.internal.interior;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.corrfix.linalg.Arena;
import org.corrfix.linalg.KroneckerSum;
import org.corrfix.linalg.Matrix;
import org.corrfix.linalg.Vectors;
import org.corrfix.solver.internal.iteration.LinearMap;

/**
 * A preconditioner for systems too large to factorize. It takes the {@link NewtonOperator} for
 *
 * <pre>Δ ↦ MΔM,  M = U + W + diag(a),</pre>
 *
 * which holds all of U however far its eigenvalues spread, and has a {@link KroneckerInverse}. The
 * products aᵢaⱼ stand for D. The stiff entries, which are fixed or have a far larger D than that,
 * are eliminated by a dense factor.
 */
final class KroneckerFit {
  /** A stiff entry's D exceeds aᵢaⱼ by this factor. */
  private static final double EXCESS = 3;

  /** Its excess is also at least this share of the curvature that the fit already gives it. */
  private static final double LEAST_SHARE = 0.3;

  /** The rounds of fitting a, each of which costs an inverse. */
  private static final int ROUNDS = 3;

  /** One round changes no aᵢ by more than this factor. */
  private static final double LARGEST_CHANGE = 100;

  /** Stands for the D of a fixed entry, where fixed entries are compared or summed. */
  private static final double RIGID = 1e100;

  private final NewtonOperator operator;
  private final KroneckerInverse inversion;
  private final int capacity;
  private final int n;
  private final Matrix curvatures;

  /** The vector a. */
  private final double[] scales;

  private final KroneckerSum inverse;

  /** The diagonal of that inverse: how far each entry moves under a unit force on it. */
  private final Matrix responses;

  /** The stiff entries, as indices into the lower triangle. */
  private final int[] stiff;

  /** Those that the factor has room for. */
  private final int[] eliminated;

  private KroneckerFit(
      NewtonOperator operator,
      Matrix curvatures,
      KroneckerInverse inversion,
      int capacity,
      double[] scales) {
    this.operator = operator;
    this.inversion = inversion;
    this.capacity = capacity;
    this.scales = scales;
    n = scales.length;
    this.curvatures = curvatures;
    Matrix metric = operator.metric();
    Matrix m = metric == null ? operator.cone().copy() : operator.cone().plus(1, metric);
    for (int i = 0; i < n; i++) {
      m.set(i, i, m.get(i, i) + scales[i]);
    }
    inverse = inversion.of(m);
    responses = Matrix.symmetric(n, inverse::diagonal);
    stiff =
        IntStream.range(0, n * n).filter(p -> p % n >= p / n && isStiff(p % n, p / n)).toArray();
    eliminated = stiff.length <= capacity ? stiff : stiffest();
  }

  /** The fit at this barrier parameter, for a factor of order {@code capacity} at most. */
  static KroneckerFit of(NewtonOperator operator, double barrier, int capacity) {
    int n = operator.cone().rows();
    // No eigenvalue of X exceeds n, so the cone alone gives about this curvature in any direction.
    double least = barrier / n / n;
    double[] sorted = operator.diagonal().clone();
    Arrays.sort(sorted);
    double typical = Math.sqrt(sorted[sorted.length / 2] + least);
    Matrix curvatures = operator.curvatures();
    KroneckerInverse inversion = new KroneckerInverse(operator);
    KroneckerFit fit =
        new KroneckerFit(operator, curvatures, inversion, capacity, Vectors.of(n, i -> typical));
    for (int round = 0; round < ROUNDS; round++) {
      fit = new KroneckerFit(operator, curvatures, inversion, capacity, fit.betterScales(least));
    }
    return fit;
  }

  int stiffEntries() {
    return stiff.length;
  }

  int factorOrder() {
    return eliminated.length;
  }

  /** The time of one use without the factor's, in products with U. */
  double cost() {
    return 2 * inverse.terms();
  }

  /** Empty if rounding leaves no factor. */
  Optional<LinearMap> preconditioner(Arena arena) {
    return DenseFactor.onEntries(
        operator.free(), inverse, eliminated, Matrix.symmetric(n, this::excess), arena);
  }

  private double excess(int i, int j) {
    return curvatures.get(i, j) - scales[i] * scales[j];
  }

  private double stiffness(int i, int j) {
    return Math.min(excess(i, j), RIGID) * responses.get(i, j);
  }

  private boolean isStiff(int i, int j) {
    return !inversion.isInBlock(i, j)
        && curvatures.get(i, j) > EXCESS * scales[i] * scales[j]
        && stiffness(i, j) > LEAST_SHARE;
  }

  private int[] stiffest() {
    double[] sorted = Vectors.of(stiff.length, k -> stiffness(stiff[k] % n, stiff[k] / n));
    Arrays.sort(sorted);
    double least = sorted[stiff.length - capacity];
    return IntStream.of(stiff)
        .filter(p -> stiffness(p % n, p / n) >= least)
        .limit(capacity)
        .toArray();
  }

  /**
   * A step toward the a at which the errors of each row cancel, over the entries that the factor
   * leaves out. As in the coherent potential approximation, an error e counts as e/(1 +
   * e·response), so that even a fixed entry has a bounded effect.
   */
  private double[] betterScales(double least) {
    BitSet exact = new BitSet();
    IntStream.of(eliminated).forEach(exact::set);
    double[] wanted = new double[n];
    double[] present = new double[n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        if (!exact.get(Math.max(i, j) + Math.min(i, j) * n) && !inversion.isInBlock(i, j)) {
          double weight = responses.get(i, j) / Math.max(1 + stiffness(i, j), 0.1);
          wanted[i] +=
              weight * Math.min(curvatures.get(i, j) + least, RIGID) / (scales[i] * scales[j]);
          present[i] += weight;
        }
      }
    }
    return Vectors.of(
        n,
        i -> {
          double change = present[i] > 0 ? Math.sqrt(wanted[i] / present[i]) : 1;
          return scales[i] * Math.max(1 / LARGEST_CHANGE, Math.min(LARGEST_CHANGE, change));
        });
  }
}
