package org.earworm.searcher.align;

import org.earworm.melody.align.Kernel;
import org.earworm.melody.align.PlainKernel;

/** Picks the fastest kernel that this JVM can run. */
public final class Kernels {
  private static final boolean HAS_VECTORS = hasVectors();

  private Kernels() {}

  /** The vector kernel, if the JVM has {@code --add-modules=jdk.incubator.vector}. */
  public static Kernel fastest() {
    return HAS_VECTORS ? new VectorKernel() : new PlainKernel();
  }

  private static boolean hasVectors() {
    try {
      return VectorKernel.isWorthwhile();
    } catch (NoClassDefFoundError moduleIsMissing) {
      return false;
    }
  }
}
