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
import java.util.Optional;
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
          entry("files", List.of("melody")),
          entry("symbolic", List.of("files")),
          entry("index", List.of("audio", "symbolic")),
          entry("opensearch", List.of("index")),
          entry("indexer", List.of("opensearch")),
          entry("searcher", List.of("index", "ranking")),
          entry("library", List.of("searcher", "indexer")),
          entry("studio", List.of("searcher")),
          entry("contributions", List.of("searcher", "indexer")),
          entry("webapp", List.of("studio", "contributions")),
          entry("cli", List.of("webapp", "library")),
          entry("bench", List.of("webapp", "library")),
          entry("compatibility", List.of("cli")),
          entry("localcluster", List.of("bench")),
          entry("android", List.of("audio", "ranking")),
          entry("apk", List.of("library")));

  private static final Pattern PACKAGE = Pattern.compile("(?m)^package org\\.earworm\\.(\\w+)");
  private static final Pattern REFERENCE = Pattern.compile("org\\.earworm\\.(\\w+)\\.");
  private static final Pattern LIBRARY_PACKAGE =
      Pattern.compile("package org\\.earworm\\.(searcher);");
  private static final Pattern LIBRARY_CLASS =
      Pattern.compile("org\\.earworm\\.searcher\\.([A-Z])");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.earworm");

  private static Stream<String> visibleFrom(String module) {
    return Stream.concat(
        Stream.of(module), MAY_IMPORT.get(module).stream().flatMap(ImportOrderTest::visibleFrom));
  }

  /** The library has the package {@code org.earworm.searcher}, and the searcher those below it. */
  private static Optional<String> moduleOf(SourceFile file) {
    return file.find(LIBRARY_PACKAGE).isEmpty()
        ? file.find(PACKAGE).stream().findFirst()
        : Optional.of("library");
  }

  private static Stream<String> references(SourceFile file) {
    return Stream.concat(
        file.find(REFERENCE).stream(), file.find(LIBRARY_CLASS).stream().map(name -> "library"));
  }

  @Test
  void everyModuleIsInTheTable() throws IOException {
    assertThat(SourceFile.all("main").stream().flatMap(file -> moduleOf(file).stream()).distinct())
        .containsExactlyInAnyOrderElementsOf(MAY_IMPORT.keySet());
  }

  @Test
  void aModuleImportsOnlyWhatTheTableAllows() throws IOException {
    for (SourceFile file : SourceFile.all("main")) {
      assertThat(references(file))
          .as("the modules that %s refers to", file.path())
          .isSubsetOf(visibleFrom(moduleOf(file).orElseThrow()).toList());
    }
  }

  @Test
  void melodyAndRankingUseNoLibrariesAndReadOnlyTheirOwnWeights() {
    classes()
        .that()
        .resideInAnyPackage("org.earworm.melody..", "org.earworm.ranking..")
        .and()
        .doNotHaveSimpleName("BundledText")
        .and()
        .resideOutsideOfPackage("..ranking.simd..")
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
