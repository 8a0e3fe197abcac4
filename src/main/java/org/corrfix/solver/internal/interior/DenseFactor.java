package org.corrfix.solver.internal.interior;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.corrfix.linalg.Arena;
import org.corrfix.linalg.KernelMatrix;
import org.corrfix.linalg.KroneckerSum;
import org.corrfix.linalg.Matrix;
import org.corrfix.linalg.Precision;
import org.corrfix.linalg.Vectors;
import org.corrfix.solver.internal.iteration.LinearMap;

/** The Cholesky factor of a dense system that is built column by column, in an arena. */
final class DenseFactor {
  /** The relative ridges tried in turn where rounding has made the system indefinite. */
  private static final double[] RIDGES = {1e-15, 1e-13, 1e-10, 1e-7};

  private DenseFactor() {}

  /** The inverse of a diagonal plus a sum, on the listed entries. It must be positive definite. */
  private static Optional<LinearMap> inverse(
      double[] diagonal, KroneckerSum sum, int[] rows, int[] columns, Arena arena) {
    int order = diagonal.length;
    KernelMatrix system = arena.block(order, order, Precision.DOUBLE);
    KernelMatrix vector = arena.block(order, 1, Precision.DOUBLE);
    for (double ridge : RIDGES) {
      system.fillColumns(
          (q, column) -> {
            Arrays.fill(column, 0);
            column[q] = diagonal[q];
            sum.addColumn(column, q, rows, columns);
            column[q] *= 1 + ridge;
          });
      if (system.factorize()) {
        return Optional.of(
            right -> {
              system.solve(vector.load(Matrix.wrap(order, 1, right)));
              return vector.toMatrix().data();
            });
      }
    }
    return Optional.empty();
  }

  /** The inverse of the operator, with an unknown for each free entry. */
  static Optional<LinearMap> onFreeEntries(NewtonOperator operator, Arena arena) {
    FreeEntries free = operator.free();
    int[] rows = IntStream.range(0, free.count()).map(free::row).toArray();
    int[] columns = IntStream.range(0, free.count()).map(free::column).toArray();
    return inverse(operator.diagonal(), operator.products(), rows, columns, arena);
  }

  /**
   * The same inverse with an unknown for each entry that is fixed, bounded or weighted, for where
   * those are fewer. It needs the whole cone and no metric.
   */
  static Optional<LinearMap> onOtherEntries(
      NewtonOperator operator, Matrix inverseCone, Arena arena) {
    Matrix curvatures = operator.curvatures();
    int n = inverseCone.rows();
    int[] places =
        IntStream.range(0, n * n).filter(p -> p % n >= p / n && curvatures.data()[p] > 0).toArray();
    return onEntries(
        operator.free(), KroneckerSum.of(inverseCone, inverseCone), places, curvatures, arena);
  }

  /**
   * The inverse of K + D on the free entries, from that of K, by Woodbury's formula. The step is
   * K⁻¹(R − Y), where (D⁻¹ + K⁻¹)Y = K⁻¹R on the entries that D acts on.
   *
   * @param places those entries, as indices into the lower triangle of {@code curvatures}
   * @param curvatures D, which is infinite at a fixed entry
   */
  static Optional<LinearMap> onEntries(
      FreeEntries free, KroneckerSum inverse, int[] places, Matrix curvatures, Arena arena) {
    int n = curvatures.rows();
    int[] rows = IntStream.of(places).map(p -> p % n).toArray();
    int[] columns = IntStream.of(places).map(p -> p / n).toArray();
    double[] own = Vectors.of(places.length, k -> curvatures.data()[places[k]]);
    double[] responses = Vectors.of(places.length, k -> inverse.diagonal(rows[k], columns[k]));
    UnaryOperator<Matrix> solve = inverse.in(arena);
    return inverse(Vectors.of(own.length, k -> 1 / own[k]), inverse, rows, columns, arena)
        .map(
            system ->
                right -> {
                  Matrix rest = free.scatter(right);
                  Matrix unconstrained = solve.apply(rest);
                  double[] y =
                      system.apply(Vectors.of(places.length, k -> unconstrained.data()[places[k]]));
                  for (int k = 0; k < y.length; k++) {
                    rest.setPair(
                        rows[k],
                        columns[k],
                        rest.data()[places[k]] - (rows[k] == columns[k] ? 2 : 1) * y[k]);
                  }
                  Matrix step = solve.apply(rest);
                  // At an active bound the step is tiny, and only the multiplier gives it without
                  // cancellation.
                  for (int k = 0; k < y.length; k++) {
                    if (own[k] * responses[k] > 1) {
                      step.data()[places[k]] = y[k] / own[k];
                    }
                  }
                  return free.gather(step);
                });
  }
}
