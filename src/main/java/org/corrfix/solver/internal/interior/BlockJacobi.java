package org.corrfix.solver.internal.interior;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfix.linalg.Arena;
import org.corrfix.linalg.KernelMatrix;
import org.corrfix.linalg.Linalg;
import org.corrfix.linalg.Matrix;
import org.corrfix.linalg.Precision;
import org.corrfix.linalg.Vectors;
import org.corrfix.solver.internal.iteration.LinearMap;

/**
 * A preconditioner for systems too large to factorize: the diagonal of the {@link NewtonOperator},
 * after each fixed block is turned to the eigenbasis of its part of U. Small eigenvalues of a block
 * make U large along their vectors, which no scaling of single entries can see.
 */
final class BlockJacobi {
  private BlockJacobi() {}

  /** Whether there is no basis to turn to, so that it takes no product. */
  static boolean isDiagonal(NewtonOperator operator) {
    return operator.metric() == null && operator.fixedBlocks().isEmpty();
  }

  static LinearMap of(NewtonOperator operator, Arena arena) {
    FreeEntries free = operator.free();
    int n = operator.cone().rows();
    Matrix basis = Matrix.identity(n);
    double[] plain = free.gather(diagonal(operator, basis));
    double[] jacobi = Vectors.plus(plain, 1, operator.diagonal());
    List<int[]> blocks = operator.fixedBlocks();
    Matrix metric = operator.metric();
    if (isDiagonal(operator)) {
      return LinearMap.dividingBy(jacobi);
    }
    Matrix stiffness =
        operator.cone().plus(-Math.sqrt(operator.penalty()), Linalg.gram(operator.nullVectors()));
    if (metric == null) {
      blocks.forEach(
          block ->
              basis.setPrincipal(block, Linalg.spectrum(stiffness.principal(block)).vectors()));
    } else {
      withRemainder(blocks, n)
          .forEach(
              block ->
                  basis.setPrincipal(
                      block, commonBasis(metric.principal(block), stiffness.principal(block))));
    }
    // An entry that its own weight or bound dominates would spoil a whole block's diagonal.
    double[] shares = Vectors.of(plain.length, k -> Math.min(1, plain[k] / operator.diagonal()[k]));
    Matrix own = free.scatter(Vectors.of(plain.length, k -> shares[k] * operator.diagonal()[k]));
    Matrix divisors =
        diagonal(operator, basis)
            .add(1, Linalg.congruence(basis.mapped(v -> v * v).transposed(), own));
    KernelMatrix rotation = arena.copyOf(basis);
    KernelMatrix inverses = arena.copyOf(divisors.mapped(v -> 1 / v));
    KernelMatrix square = arena.block(n, n, Precision.DOUBLE);
    KernelMatrix half = arena.block(n, n, Precision.DOUBLE);
    return residual -> {
      square.load(free.scatter(Vectors.of(plain.length, k -> shares[k] * residual[k])));
      square
          .setProduct(half.setInnerProduct(rotation, square), rotation)
          .setEntrywiseProduct(square, inverses);
      double[] turned =
          free.gather(
              square.setOuterProduct(half.setProduct(rotation, square), rotation).toMatrix());
      return Vectors.of(
          plain.length, k -> shares[k] * turned[k] + (1 - shares[k]) * residual[k] / jacobi[k]);
    };
  }

  /** A metric couples all assets, so those outside the fixed blocks form one more block. */
  private static List<int[]> withRemainder(List<int[]> blocks, int n) {
    BitSet taken = new BitSet();
    blocks.forEach(block -> IntStream.of(block).forEach(taken::set));
    int[] rest = IntStream.range(0, n).filter(i -> !taken.get(i)).toArray();
    return Stream.concat(blocks.stream(), Stream.of(rest))
        .filter(block -> block.length > 0)
        .toList();
  }

  /** A basis in which a positive definite and a symmetric matrix are both diagonal. */
  private static Matrix commonBasis(Matrix definite, Matrix other) {
    Matrix whitening = Linalg.spectrum(definite).mapped(v -> 1 / Math.sqrt(v));
    return Linalg.times(whitening, Linalg.spectrum(Linalg.congruence(whitening, other)).vectors());
  }

  /** The operator's diagonal without D, in another basis. */
  private static Matrix diagonal(NewtonOperator operator, Matrix basis) {
    Matrix across = basis.transposed();
    int n = basis.rows();
    Matrix cone = Linalg.congruence(across, operator.cone());
    Matrix given = operator.metric();
    Matrix metric = given == null ? Matrix.zeros(n, n) : Linalg.congruence(across, given);
    Matrix face = Linalg.congruence(across, operator.facePenalty());
    return Matrix.symmetric(
        n,
        (i, j) ->
            kronecker(cone, i, j)
                + kronecker(metric, i, j)
                + Math.abs(face.get(i, i) + face.get(j, j)));
  }

  private static double kronecker(Matrix a, int i, int j) {
    return Math.abs(a.get(i, i) * a.get(j, j)) + a.get(i, j) * a.get(i, j);
  }
}
