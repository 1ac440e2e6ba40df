package org.earworm.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InterfaceTest {
  private final Release release = Release.latest();
  private static Set<String> current;

  @BeforeAll
  static void useEveryCommandAndRoute(@TempDir Path folder) throws IOException {
    current = InterfaceListing.of(new EarwormBuild(Release.CHECKOUT, folder));
  }

  @Test
  void noFlagRouteOrJsonFieldIsLost() throws IOException {
    assertThat(Files.readAllLines(release.file("interface.txt")))
        .isNotEmpty()
        .filteredOn(line -> !current.contains(line))
        .as("what %s offered and this build lacks", release)
        .isEmpty();
  }
}
