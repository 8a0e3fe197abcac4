package org.corrfix.solver.internal.interior;

import java.util.List;
import java.util.function.UnaryOperator;
import org.corrfix.linalg.Arena;
import org.corrfix.linalg.KroneckerSum;
import org.corrfix.linalg.Linalg;
import org.corrfix.linalg.Matrix;
import org.corrfix.solver.internal.iteration.LinearMap;
import org.jspecify.annotations.Nullable;

/**
 * The matrix of a Newton step on the free entries:
 *
 * <pre>Δ ↦ D∘Δ + UΔU + WΔW + ρ(PΔ + ΔP)/2.</pre>
 *
 * @param diagonal D, from the entrywise weights and the bounds
 * @param cone U = GGᵀ of the {@link NesterovTodd} scaling
 * @param metric W, if the distance has one
 * @param nullVectors orthonormal columns N, with P = NNᵀ. There are none on the whole cone.
 * @param penalty ρ, on the violation of XN = 0
 */
record NewtonOperator(
    FreeEntries free,
    double[] diagonal,
    Matrix cone,
    @Nullable Matrix metric,
    Matrix nullVectors,
    double penalty) {
  private static final int SMALL_BLOCK = 10;

  /** The product with a vector, with its workspace in the arena. */
  LinearMap in(Arena arena) {
    UnaryOperator<Matrix> congruences = congruences().in(arena);
    return vector -> {
      Matrix change = free.scatter(vector);
      Matrix image = congruences.apply(change);
      if (nullVectors.columns() > 0) {
        image.add(1, offFace(change));
      }
      double[] product = free.gather(image);
      for (int k = 0; k < product.length; k++) {
        product[k] += diagonal[k] * vector[k];
      }
      return product;
    };
  }

  /** The operator without D. */
  KroneckerSum products() {
    return nullVectors.columns() == 0
        ? congruences()
        : congruences().plus(facePenalty().scale(2), Matrix.identity(cone.rows()));
  }

  private KroneckerSum congruences() {
    KroneckerSum sum = KroneckerSum.of(cone, cone);
    return metric == null ? sum : sum.plus(metric, metric);
  }

  /** D as a matrix, which is infinite at the fixed entries and on the diagonal. */
  Matrix curvatures() {
    Matrix given = free.scatter(diagonal);
    return Matrix.symmetric(
        cone.rows(), (i, j) -> free.isFree(i, j) ? given.get(i, j) : Double.POSITIVE_INFINITY);
  }

  /** ρ(PA + AP)/2. Forming AN first keeps its rounding errors in the constraint's range. */
  Matrix offFace(Matrix matrix) {
    return Linalg.timesTransposed(Linalg.times(matrix, nullVectors), nullVectors)
        .addTranspose()
        .scale(penalty / 2);
  }

  /** The time of one product, against that with U alone. */
  double cost() {
    return 1 + (metric == null ? 0 : 1) + (nullVectors.columns() == 0 ? 0 : 0.5);
  }

  /**
   * The largest fixed blocks that share no asset. Small ones, as scattered fixed entries form by
   * chance, are left out.
   */
  List<int[]> fixedBlocks() {
    return free.box().fixedPattern().disjointBlocks().stream()
        .filter(block -> block.length >= SMALL_BLOCK)
        .toList();
  }

  /** ρP/2. */
  Matrix facePenalty() {
    return Linalg.gram(nullVectors).scale(penalty / 2);
  }
}
