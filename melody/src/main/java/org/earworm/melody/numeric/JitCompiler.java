package org.earworm.melody.numeric;

/** What this JVM's just-in-time compiler can do. */
public final class JitCompiler {
  private JitCompiler() {}

  /**
   * Returns whether the optimising compiler is on. Without it, as with {@code -Xint} or {@code
   * -XX:TieredStopAtLevel=1}, the Vector API is many times slower than plain loops.
   */
  public static boolean compilesVectors() {
    String mode = System.getProperty("java.vm.info", "");
    return !mode.contains("emulated-client") && !mode.contains("interpreted mode");
  }
}
