package org.corrfix.solver.internal.interior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.corrfix.linalg.Arena;
import org.corrfix.linalg.Linalg;
import org.corrfix.linalg.Matrix;
import org.corrfix.linalg.Vectors;
import org.corrfix.solver.internal.model.Box;
import org.corrfix.solver.internal.model.Face;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where D is zero but for a few large entries, the fit is the operator, so it must invert that. */
class KroneckerFitTest {
  private static final int N = 24;
  private static final double BARRIER = 1e-24;

  private final Random random = new Random(3);
  private final Matrix cone =
      Linalg.gram(Matrix.of(N, N, (i, j) -> random.nextGaussian())).addToDiagonal(1);

  /** A leading block, and the entries on every seventh diagonal. */
  private static FreeEntries fixing(int block) {
    Matrix.Entries room = (i, j) -> Math.max(i, j) < block || (i - j) % 7 == 0 ? 0 : 1;
    return new FreeEntries(Box.of(Vectors.of(N, i -> 1), (i, j) -> -room.at(i, j), room));
  }

  private static double[] solved(NewtonOperator operator, double[] right) {
    try (Arena arena = Arena.forOrder(N)) {
      return KroneckerFit.of(operator, BARRIER, N * N)
          .preconditioner(arena)
          .orElseThrow()
          .apply(right);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 12})
  void fixedAndHeavyEntriesAreEliminatedExactly(int block) {
    FreeEntries free = fixing(block);
    double[] diagonal = Vectors.of(free.count(), k -> k % 9 == 0 ? 1e5 : 0);
    double[] step = Vectors.of(free.count(), k -> random.nextGaussian());
    double[] cones = free.gather(Linalg.times(Linalg.times(cone, free.scatter(step)), cone));
    double[] right = Vectors.of(step.length, k -> cones[k] + diagonal[k] * step[k]);

    assertThat(solved(new NewtonOperator(free, diagonal, cone, null, Matrix.zeros(N, 0), 0), right))
        .containsExactly(step, within(1e-7));
  }

  @Test
  void theLargestBlockTakesNoRoomInTheFactor() {
    FreeEntries free = fixing(12);
    NewtonOperator operator =
        new NewtonOperator(free, new double[free.count()], cone, null, Matrix.zeros(N, 0), 0);
    int fixed = N * (N + 1) / 2 - free.count();

    assertThat(KroneckerFit.of(operator, BARRIER, N * N).factorOrder())
        .isEqualTo(fixed - 12 * 13 / 2);
    KroneckerFit cramped = KroneckerFit.of(operator, BARRIER, 5);
    assertThat(cramped.factorOrder()).isEqualTo(5);
    assertThat(cramped.stiffEntries()).isGreaterThan(5);
  }

  /** Assets 0 and 1 are one asset, so a step on the face moves their rows alike. */
  @Test
  void aStepOnAFaceIsFoundAgain() {
    Matrix nullVector = Matrix.of(N, 1, (i, k) -> i > 1 ? 0 : (1 - 2 * i) / Math.sqrt(2));
    Matrix onFace = Linalg.congruence(Face.annihilating(nullVector).center(), cone);
    Matrix.Entries room = (i, j) -> Math.max(i, j) < 12 ? 0 : 1;
    FreeEntries free =
        new FreeEntries(Box.of(Vectors.of(N, i -> 1), (i, j) -> -room.at(i, j), room));
    Matrix drawn = Matrix.symmetric(N, (i, j) -> random.nextGaussian());
    double[] step =
        Vectors.of(free.count(), k -> drawn.get(free.row(k), Math.max(1, free.column(k))));
    double[] right = free.gather(Linalg.times(Linalg.times(onFace, free.scatter(step)), onFace));

    assertThat(
            solved(
                new NewtonOperator(free, new double[step.length], onFace, null, nullVector, 1e14),
                right))
        .containsExactly(step, within(1e-6));
  }
}
