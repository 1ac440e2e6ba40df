package org.earworm.ranking.simd;

import org.earworm.melody.numeric.JitCompiler;
import org.earworm.ranking.align.AlignmentKernel;
import org.earworm.ranking.align.ScalarKernel;

/** Picks the fastest kernel that this JVM can run. */
public final class KernelSelector {
  private static final boolean HAS_VECTORS = hasVectors();

  private KernelSelector() {}

  /**
   * Returns the vector kernel if the JVM has {@code --add-modules=jdk.incubator.vector} and its
   * optimising compiler, and the CPU has wide enough vectors, and the scalar kernel otherwise.
   */
  public static AlignmentKernel fastest() {
    return HAS_VECTORS ? new VectorKernel() : new ScalarKernel();
  }

  private static boolean hasVectors() {
    try {
      return JitCompiler.compilesVectors() && VectorKernel.isWorthwhile();
    } catch (NoClassDefFoundError moduleIsMissing) {
      return false;
    }
  }
}
