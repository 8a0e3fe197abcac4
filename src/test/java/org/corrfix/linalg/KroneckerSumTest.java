package org.corrfix.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class KroneckerSumTest {
  private static final int N = 5;

  private final Random random = new Random(1);
  private final Matrix a = symmetric();
  private final Matrix b = symmetric();
  private final Matrix c = symmetric();
  private final KroneckerSum sum = KroneckerSum.of(a, a).plus(b, c);

  private Matrix symmetric() {
    return Matrix.symmetric(N, (i, j) -> random.nextGaussian());
  }

  /** Entry (i, j) of AΔA + (BΔC + CΔB)/2, summed term by term. */
  private double image(Matrix change, int i, int j) {
    double entry = 0;
    for (int k = 0; k < N; k++) {
      for (int l = 0; l < N; l++) {
        double mixed = (b.get(i, k) * c.get(l, j) + c.get(i, k) * b.get(l, j)) / 2;
        entry += change.get(k, l) * (a.get(i, k) * a.get(l, j) + mixed);
      }
    }
    return entry;
  }

  @Test
  void anImageIsTheSumOfItsTerms() {
    Matrix change = symmetric();
    try (Arena arena = Arena.forOrder(N)) {
      Matrix image = sum.in(arena).apply(change);
      assertThat(image.isSymmetric()).isTrue();
      assertThat(image.data())
          .containsExactly(Matrix.of(N, N, (i, j) -> image(change, i, j)).data(), within(1e-12));
    }
  }

  @Test
  void aColumnHoldsTheImageOfItsEntryFromTheDiagonalDown() {
    int[] rows = {1, 2, 4, 4};
    int[] columns = {0, 2, 1, 3};
    for (int q = 0; q < rows.length; q++) {
      Matrix unit = Matrix.zeros(N, N);
      unit.set(rows[q], columns[q], 1);
      unit.addTranspose();
      double[] column = new double[rows.length];
      sum.addColumn(column, q, rows, columns);
      for (int p = 0; p < rows.length; p++) {
        assertThat(column[p])
            .isCloseTo(p < q ? 0 : image(unit, rows[p], columns[p]), within(1e-12));
      }
      assertThat(sum.diagonal(rows[q], columns[q])).isCloseTo(column[q], within(1e-12));
    }
  }
}
