package org.corrfix.solver.internal.interior;

import org.corrfix.linalg.Kernels;

/**
 * The work and memory that one run may spend on systems too large to factorize. Work is counted in
 * products with the Newton system, of which one takes as long as (n + 20)³ units.
 */
public final class WorkBudget {
  /** The units of a run: about six seconds on one core. */
  private static final double WORK = 6e10;

  /** The further units of a run that has no result by then. */
  private static final double LAST_RESORT = 6e11;

  /** Larger matrices still get this many products, which is what four or five digits take. */
  private static final int LEAST_PRODUCTS = 4000;

  private static final int LEAST_HEAD_START = 300;

  /** A factor of this order takes 288 MB. */
  private static final int LARGEST_FACTOR = 6000;

  /** Past the usual work, a factor may take a gigabyte. */
  private static final int LARGEST_IN_NEED = 11_500;

  /** Without OpenBLAS a factor lies on the heap, where this order takes 72 MB. */
  private static final int LARGEST_ON_HEAP = 3000;

  private final double unitsPerProduct;
  private final double usual;
  private double allowed;
  private double spent;

  WorkBudget(int order) {
    unitsPerProduct = Math.pow(order + 20, 3);
    usual = Math.max(LEAST_PRODUCTS, WORK / unitsPerProduct);
    allowed = usual;
  }

  /** The products within which a run should have a result. */
  public double usual() {
    return usual;
  }

  /** The products up to which a run that has a result seeks further digits. */
  public double forDigits() {
    return Math.max(LEAST_PRODUCTS / 2.0, WORK / unitsPerProduct);
  }

  /** The products after which a run has found its problem's scale, and most runs have ended. */
  public double headStart() {
    return Math.max(LEAST_HEAD_START, WORK / 3 / unitsPerProduct);
  }

  public double spent() {
    return spent;
  }

  /** Sets the products that the run may have spent in all. */
  public void allow(double products) {
    allowed = products;
  }

  /** The products that a run without a result gets. */
  public double utmost() {
    return usual + LAST_RESORT / unitsPerProduct;
  }

  void spend(double products) {
    spent += products;
  }

  double left() {
    return allowed - spent;
  }

  boolean isExhausted() {
    return spent >= allowed;
  }

  int largestFactor() {
    if (Kernels.forOrder(LARGEST_FACTOR) != Kernels.NATIVE) {
      return LARGEST_ON_HEAP;
    }
    return spent < usual ? LARGEST_FACTOR : LARGEST_IN_NEED;
  }

  /** Whether there is memory and work left for a factor of this order. */
  boolean affords(int order) {
    return order <= largestFactor() && factorization(order) < left();
  }

  /** The products that take as long as building and factorizing a system of this order. */
  double factorization(double order) {
    return order * order * (order / 15 + 80) / unitsPerProduct;
  }

  /** The same for one solve with its factor, which is bound by reading that. */
  double substitution(double order) {
    return 10 * order * order / unitsPerProduct;
  }
}
