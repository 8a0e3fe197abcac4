package org.corrfix.solver.internal.completion;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.corrfix.linalg.KroneckerSum;
import org.corrfix.linalg.Matrix;
import org.corrfix.linalg.Vectors;

/** Some positions in the lower triangle of a symmetric matrix, as the coordinates of a vector. */
public final class EntrySet {
  /** Says which positions belong. */
  @FunctionalInterface
  public interface Pattern {
    boolean has(int row, int column);
  }

  private final int order;

  /** Indices into the matrix's storage, ascending. */
  private final int[] places;

  private EntrySet(int order, int[] places) {
    this.order = order;
    this.places = places;
  }

  /** The pattern is asked with row &gt; column. */
  public static EntrySet of(int n, Pattern pattern) {
    return new EntrySet(
        n,
        IntStream.range(0, n * n)
            .filter(p -> p % n > p / n && pattern.has(p % n, p / n))
            .toArray());
  }

  public int count() {
    return places.length;
  }

  public int row(int index) {
    return places[index] % order;
  }

  public int column(int index) {
    return places[index] / order;
  }

  /** For each position of the whole matrix, whether it is in the set. */
  public boolean[][] mask() {
    boolean[][] mask = new boolean[order][order];
    for (int index = 0; index < count(); index++) {
      mask[row(index)][column(index)] = true;
      mask[column(index)][row(index)] = true;
    }
    return mask;
  }

  /** The positions whose numbers pass the test. */
  EntrySet where(IntPredicate kept) {
    return new EntrySet(
        order, IntStream.range(0, count()).filter(kept).map(k -> places[k]).toArray());
  }

  /** The number of positions in the {@link #complement}. */
  public int othersCount() {
    return order * (order + 1) / 2 - count();
  }

  /** All other positions of the lower triangle, with the diagonal. */
  public EntrySet complement() {
    return new EntrySet(
        order,
        IntStream.range(0, order * order)
            .filter(p -> p % order >= p / order && Arrays.binarySearch(places, p) < 0)
            .toArray());
  }

  public double[] gather(Matrix matrix) {
    double[] data = matrix.data();
    return Vectors.of(count(), index -> data[places[index]]);
  }

  /** The sum of value·(eᵢeⱼᵀ + eⱼeᵢᵀ), which counts a diagonal position twice. */
  public Matrix scatter(double[] values) {
    Matrix matrix = Matrix.zeros(order, order);
    for (int index = 0; index < count(); index++) {
      matrix.data()[places[index]] = values[index];
    }
    for (int i = 0; i < order; i++) {
      matrix.set(i, i, 2 * matrix.get(i, i));
    }
    return matrix.mirrorLower();
  }

  /** The lower triangle of the matrix of v ↦ gather(A·scatter(v)·A), for a symmetric A. */
  public Matrix congruenceMatrix(Matrix a) {
    int[] rows = IntStream.range(0, count()).map(this::row).toArray();
    int[] columns = IntStream.range(0, count()).map(this::column).toArray();
    KroneckerSum congruence = KroneckerSum.of(a, a);
    Matrix result = Matrix.zeros(count(), count());
    for (int q = 0; q < count(); q++) {
      double[] column = new double[count()];
      congruence.addColumn(column, q, rows, columns);
      System.arraycopy(column, 0, result.data(), q * count(), count());
    }
    return result;
  }
}
