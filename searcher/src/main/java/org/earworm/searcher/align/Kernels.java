package org.earworm.searcher.align;

import org.earworm.melody.align.Kernel;
import org.earworm.melody.align.PlainKernel;
/** Picks the fastest kernel that this JVM can run. */
public final class Kernels {
  private Kernels() {}

  /** The vector kernel, if the JVM has {@code --add-modules=jdk.incubator.vector}. */
  public static Kernel fastest() {
    return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
        ? new VectorKernel()
        : new PlainKernel();
  }
}
