package org.earworm.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Enforces the allowed dependencies between modules. */
class ImportOrderTest {
  /** The direct dependencies of each package below org.earworm. Transitive ones are allowed too. */
  private static final Map<String, List<String>> MAY_IMPORT =
      Map.ofEntries(
          entry("melody", List.of()),
          entry("ranking", List.of("melody")),
          entry("audio", List.of("melody")),
          entry("symbolic", List.of("melody")),
          entry("indexer", List.of("audio", "symbolic")),
          entry("searcher", List.of("indexer", "ranking")),
          entry("studio", List.of("searcher")),
          entry("contributions", List.of("searcher")),
          entry("webapp", List.of("studio", "contributions")),
          entry("cli", List.of("webapp")),
          entry("bench", List.of("webapp")),
          entry("compatibility", List.of("cli")),
          entry("opensearch", List.of("bench")),
          entry("android", List.of("audio", "ranking")),
          entry("apk", List.of("searcher")));

  private static final Pattern PACKAGE = Pattern.compile("(?m)^package org\\.earworm\\.(\\w+)");
  private static final Pattern REFERENCE = Pattern.compile("org\\.earworm\\.(\\w+)\\.");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.earworm");

  private static Stream<String> visibleFrom(String module) {
    return Stream.concat(
        Stream.of(module), MAY_IMPORT.get(module).stream().flatMap(ImportOrderTest::visibleFrom));
  }

  @Test
  void everyModuleIsInTheTable() throws IOException {
    assertThat(
            SourceFile.all("main").stream().flatMap(file -> file.find(PACKAGE).stream()).distinct())
        .containsExactlyInAnyOrderElementsOf(MAY_IMPORT.keySet());
  }

  @Test
  void aModuleImportsOnlyWhatTheTableAllows() throws IOException {
    for (SourceFile file : SourceFile.all("main")) {
      assertThat(file.find(REFERENCE))
          .as("the modules that %s refers to", file.path())
          .isSubsetOf(visibleFrom(file.find(PACKAGE).get(0)).toList());
    }
  }

  @Test
  void melodyAndRankingUseNoLibrariesAndReadOnlyTheirOwnWeights() {
    classes()
        .that()
        .resideInAnyPackage("org.earworm.melody..", "org.earworm.ranking..")
        .and()
        .doNotHaveSimpleName("BundledText")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.earworm.melody..",
            "org.earworm.ranking..",
            "java.lang..",
            "java.util..",
            "java.text",
            "java.nio",
            "java.nio.charset",
            "org.jspecify..",
            "")
        .check(CLASSES);
  }

  @Test
  void audioUsesDesktopApisOnlyInItsFileAndSimdPackages() {
    noClasses()
        .that()
        .resideInAPackage("org.earworm.audio..")
        .and()
        .resideOutsideOfPackages("..audio.file..", "..audio.simd..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "javax..",
            "java.awt..",
            "jdk..",
            "org.bytedeco..",
            "..audio.file..",
            "..audio.simd..",
            "be.tarsos.dsp.io.jvm..")
        .check(CLASSES);
  }
}
