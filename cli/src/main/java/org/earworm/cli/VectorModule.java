package org.earworm.cli;

/**
 * Loads the JDK's vector module into a running JVM. The ordinary way, {@code --add-modules}, makes
 * every command start with a warning about incubator modules that cannot be turned off.
 */
final class VectorModule {
  private VectorModule() {}

  /** Returns false if this JVM refuses; searches then give the same results more slowly. */
  static boolean load() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
      return true;
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }
}
