package org.earworm.melody.numeric;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests {@link JitCompiler} in child JVMs. */
public class JitCompilerTest {
  public static void main(String[] arguments) {
    System.out.print(JitCompiler.compilesVectors());
  }

  @ParameterizedTest
  @CsvSource({"-XX:TieredStopAtLevel=4, true", "-XX:TieredStopAtLevel=1, false", "-Xint, false"})
  void vectorsNeedTheOptimisingCompiler(String option, String expected) throws IOException {
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                option,
                "-cp",
                "target/classes" + File.pathSeparator + "target/test-classes",
                JitCompilerTest.class.getName())
            .start();

    assertThat(new String(jvm.getInputStream().readAllBytes(), UTF_8)).isEqualTo(expected);
  }
}
