package org.corrfix.linalg;

import java.util.Arrays;
import java.util.Optional;

/**
 * The kernels, for one-off use on heap matrices. Each call copies its operands; a loop that reuses
 * a large operand keeps it in an {@link Arena} instead. Of a symmetric operand only the lower
 * triangle is read.
 */
public final class Linalg {
  private Linalg() {}

  /** A·B. */
  public static Matrix times(Matrix a, Matrix b) {
    try (Arena arena = arenaFor(a, b)) {
      return result(arena, a.rows(), b.columns())
          .setProduct(arena.copyOf(a), arena.copyOf(b))
          .toMatrix();
    }
  }

  /** Aᵀ·B. */
  public static Matrix transposedTimes(Matrix a, Matrix b) {
    try (Arena arena = arenaFor(a, b)) {
      return result(arena, a.columns(), b.columns())
          .setInnerProduct(arena.copyOf(a), arena.copyOf(b))
          .toMatrix();
    }
  }

  /** A·Bᵀ. */
  public static Matrix timesTransposed(Matrix a, Matrix b) {
    try (Arena arena = arenaFor(a, b)) {
      return result(arena, a.rows(), b.rows())
          .setOuterProduct(arena.copyOf(a), arena.copyOf(b))
          .toMatrix();
    }
  }

  /** A·Aᵀ, exactly symmetric. */
  public static Matrix gram(Matrix a) {
    try (Arena arena = arenaFor(a, a)) {
      return result(arena, a.rows(), a.rows())
          .setLowerGram(arena.copyOf(a))
          .toMatrix()
          .mirrorLower();
    }
  }

  /** T·S·Tᵀ for a full symmetric S, exactly symmetric. */
  public static Matrix congruence(Matrix t, Matrix s) {
    return timesTransposed(times(t, s), t).mirrorLower();
  }

  /** The eigenvalues of a symmetric matrix, ascending. */
  public static double[] eigenvalues(Matrix a) {
    try (Arena arena = arenaFor(a, a)) {
      return arena.eigensolver(a.rows()).eigenvalues(a);
    }
  }

  /** All eigenpairs of a symmetric matrix. */
  public static Spectrum spectrum(Matrix a) {
    return spectrum(a, 0, a.rows());
  }

  /** The eigenpairs from {@code from} up to, and without, {@code to}, counted from the smallest. */
  public static Spectrum spectrum(Matrix a, int from, int to) {
    try (Arena arena = arenaFor(a, a)) {
      Eigensolver solver = arena.eigensolver(a.rows());
      double[] values = solver.decompose(a, Precision.DOUBLE);
      return new Spectrum(
          Arrays.copyOfRange(values, from, to), solver.vectors(from, to).toMatrix());
    }
  }

  /**
   * Whether every eigenvalue of a symmetric matrix is above {@code level}, by one factorization.
   */
  public static boolean exceeds(Matrix a, double level) {
    try (Arena arena = arenaFor(a, a)) {
      KernelMatrix block = result(arena, a.rows(), a.rows()).loadLower(a, -level);
      return block.factorize() && hasFiniteDiagonal(block);
    }
  }

  /** The lower Cholesky factor of a symmetric matrix, if it is positive definite. */
  public static Optional<Matrix> cholesky(Matrix a) {
    try (Arena arena = arenaFor(a, a)) {
      KernelMatrix block = arena.copyOf(a);
      if (!block.factorize() || !hasFiniteDiagonal(block)) {
        return Optional.empty();
      }
      return Optional.of(
          block.setColumns(block, (j, column) -> Arrays.fill(column, 0, j, 0)).toMatrix());
    }
  }

  /** A⁻¹·B, from the lower Cholesky factor of A. */
  public static Matrix solveFactored(Matrix factor, Matrix b) {
    try (Arena arena = arenaFor(factor, b)) {
      KernelMatrix solution = arena.copyOf(b);
      arena.copyOf(factor).solve(solution);
      return solution.toMatrix();
    }
  }

  /** A⁻¹, exactly symmetric, from the lower Cholesky factor of A. */
  public static Matrix invertFactored(Matrix factor) {
    return solveFactored(factor, Matrix.identity(factor.rows())).mirrorLower();
  }

  /**
   * How far rounding can move an eigenvalue of a symmetric matrix: that of its entries, to the 15
   * digits of a spreadsheet, and that of a factorization. An eigenvalue above minus this is not
   * negative.
   */
  public static double roundingLevel(Matrix a) {
    return roundingLevel(a.rows(), a.norm());
  }

  /** The rounding level of a matrix with this order and Frobenius norm. */
  public static double roundingLevel(int n, double norm) {
    return 16 * Vectors.ROUNDOFF * Math.sqrt(n) * norm;
  }

  /** Whether no eigenvalue is below {@code floor}, up to the {@link #roundingLevel}. */
  public static boolean holdsFloor(Matrix a, double floor) {
    return exceeds(a, floor - Math.max(roundingLevel(a), Double.MIN_NORMAL));
  }

  /** OpenBLAS does not take a NaN pivot for a failure. */
  private static boolean hasFiniteDiagonal(KernelMatrix block) {
    double[] last = new double[Math.min(1, block.rows())];
    block.read(block.rows() * block.rows() - last.length, last);
    return Double.isFinite(Vectors.sum(last));
  }

  private static KernelMatrix result(Arena arena, int rows, int columns) {
    return arena.block(rows, columns, Precision.DOUBLE);
  }

  private static Arena arenaFor(Matrix a, Matrix b) {
    return Arena.forOrder(
        Math.max(Math.max(a.rows(), a.columns()), Math.max(b.rows(), b.columns())));
  }
}
