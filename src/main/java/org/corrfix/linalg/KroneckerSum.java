package org.corrfix.linalg;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A map on symmetric matrices, Δ ↦ Σ (AΔB + BΔA)/2, for symmetric A and B. */
public final class KroneckerSum {
  private record Term(Matrix left, Matrix right) {}

  private final List<Term> terms;

  private KroneckerSum(List<Term> terms) {
    this.terms = terms;
  }

  /** The sum of one term. */
  public static KroneckerSum of(Matrix left, Matrix right) {
    return new KroneckerSum(List.of(new Term(left, right)));
  }

  /** This sum with one more term. */
  public KroneckerSum plus(Matrix left, Matrix right) {
    return new KroneckerSum(
        Stream.concat(terms.stream(), Stream.of(new Term(left, right))).toList());
  }

  public int terms() {
    return terms.size();
  }

  /** The map, with its workspace in the arena. Its images are exactly symmetric. */
  public UnaryOperator<Matrix> in(Arena arena) {
    int n = terms.get(0).left.rows();
    List<KernelMatrix> lefts = terms.stream().map(term -> arena.copyOf(term.left)).toList();
    List<KernelMatrix> halvedRights =
        terms.stream().map(term -> arena.copyOf(term.right.copy().scale(0.5))).toList();
    KernelMatrix square = arena.block(n, n, Precision.DOUBLE);
    KernelMatrix half = arena.block(n, n, Precision.DOUBLE);
    return change -> {
      half.setProduct(lefts.get(0), square.load(change));
      Matrix image = square.setProduct(half, halvedRights.get(0)).toMatrix();
      for (int t = 1; t < lefts.size(); t++) {
        half.setProduct(lefts.get(t), square.load(change));
        image.add(1, square.setProduct(half, halvedRights.get(t)).toMatrix());
      }
      return image.addTranspose();
    };
  }

  /** Entry (i, j) of the image of eᵢeⱼᵀ + eⱼeᵢᵀ. */
  public double diagonal(int i, int j) {
    double sum = 0;
    for (Term term : terms) {
      Matrix a = term.left;
      Matrix b = term.right;
      sum +=
          (a.get(i, i) * b.get(j, j) + b.get(i, i) * a.get(j, j)) / 2 + a.get(i, j) * b.get(i, j);
    }
    return sum;
  }

  /**
   * Adds one column of the map's matrix on the listed entries, from the diagonal down: the image of
   * the q-th entry, at that and the later ones.
   */
  public void addColumn(double[] column, int q, int[] rows, int[] columns) {
    for (Term term : terms) {
      double[] a = term.left.data();
      double[] b = term.right.data();
      int i = rows[q] * term.left.rows();
      int j = columns[q] * term.left.rows();
      if (a == b) {
        for (int p = q; p < column.length; p++) {
          column[p] += a[i + rows[p]] * a[j + columns[p]] + a[j + rows[p]] * a[i + columns[p]];
        }
      } else {
        for (int p = q; p < column.length; p++) {
          int r = rows[p];
          int c = columns[p];
          column[p] +=
              (a[i + r] * b[j + c]
                      + a[j + r] * b[i + c]
                      + b[i + r] * a[j + c]
                      + b[j + r] * a[i + c])
                  / 2;
        }
      }
    }
  }
}
