package org.corrfix.solver.internal.interior;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.corrfix.linalg.KroneckerSum;
import org.corrfix.linalg.Linalg;
import org.corrfix.linalg.Matrix;
import org.corrfix.linalg.Spectrum;

/**
 * Inverts Δ ↦ MΔM among the matrices of a face that vanish on one principal block. With V = M⁻¹,
 * and Y for the inverse of M's part outside the block, that inverse is
 *
 * <pre>V⊗V − (V − Y)⊗(V − Y) = Y⊗(2V − Y),</pre>
 *
 * of which the second form has no cancellation. Off the face it inverts the face's penalty.
 */
final class KroneckerInverse {
  /** A vector whose squared part along the null vectors is smaller lies on the face. */
  private static final double ON_FACE = 1e-12;

  private final NewtonOperator operator;
  private final BitSet block = new BitSet();
  private final UnaryOperator<Matrix> whole;
  private final UnaryOperator<Matrix> outside;

  /** For the operator's face and its largest fixed block. */
  KroneckerInverse(NewtonOperator operator) {
    this.operator = operator;
    operator.fixedBlocks().stream().limit(1).flatMapToInt(IntStream::of).forEach(block::set);
    int n = operator.cone().rows();
    whole = inverseOn(IntStream.range(0, n).toArray());
    outside =
        block.isEmpty()
            ? whole
            : inverseOn(IntStream.range(0, n).filter(i -> !block.get(i)).toArray());
  }

  boolean isInBlock(int row, int column) {
    return block.get(row) && block.get(column);
  }

  /** The inverse for an M that is positive definite on the face. */
  KroneckerSum of(Matrix m) {
    Matrix v = whole.apply(m);
    Matrix y = block.isEmpty() ? v : outside.apply(m);
    KroneckerSum onFace = KroneckerSum.of(y, block.isEmpty() ? v : v.plus(1, v.minus(y)));
    Matrix nullVectors = operator.nullVectors();
    return nullVectors.columns() == 0
        ? onFace
        : onFace.plus(
            Linalg.gram(nullVectors).scale(4 / operator.penalty()), Matrix.identity(m.rows()));
  }

  /** Inverts a matrix among the vectors of the face that are zero outside these assets. */
  private UnaryOperator<Matrix> inverseOn(int[] assets) {
    int n = operator.cone().rows();
    if (operator.nullVectors().columns() == 0) {
      return m -> Matrix.zeros(n, n).setPrincipal(assets, inverse(m.principal(assets)));
    }
    Spectrum overlap = Linalg.spectrum(Linalg.gram(operator.nullVectors()).principal(assets));
    int dimension = (int) Arrays.stream(overlap.values()).filter(v -> v < ON_FACE).count();
    if (dimension == 0) {
      return m -> Matrix.zeros(n, n);
    }
    Matrix basis = overlap.vectors().columnRange(0, dimension);
    return m -> {
      Matrix reduced = Linalg.congruence(basis.transposed(), m.principal(assets));
      return Matrix.zeros(n, n).setPrincipal(assets, Linalg.congruence(basis, inverse(reduced)));
    };
  }

  /** Rounding can take the smallest eigenvalues below zero, and their size then has to do. */
  private static Matrix inverse(Matrix definite) {
    return Linalg.cholesky(definite)
        .map(Linalg::invertFactored)
        .orElseGet(() -> Linalg.spectrum(definite).mapped(v -> 1 / Math.abs(v)));
  }
}
