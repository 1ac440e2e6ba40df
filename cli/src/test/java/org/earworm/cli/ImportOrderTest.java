package org.earworm.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ImportOrderTest {
  private static final List<String> TOP_DOWN =
      List.of("cli", "webapp", "studio", "searcher", "indexer", "audio", "melody");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.earworm");

  private static String[] packages(List<String> modules) {
    return modules.stream().map(module -> "org.earworm." + module + "..").toArray(String[]::new);
  }

  @Test
  void everyClassIsInAKnownModule() {
    classes().should().resideInAnyPackage(packages(TOP_DOWN)).check(CLASSES);
  }

  @Test
  void importsGoDownOnly() {
    for (int i = 1; i < TOP_DOWN.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(TOP_DOWN.subList(i, i + 1)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(TOP_DOWN.subList(0, i)))
          .check(CLASSES);
    }
  }

  @Test
  void melodyHasNoInputOutputAndNoLibrary() {
    classes()
        .that()
        .resideInAPackage("org.earworm.melody..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.earworm.melody..",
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
  void audioKeepsTheDesktopToFileDecoding() {
    noClasses()
        .that()
        .resideInAPackage("org.earworm.audio..")
        .and()
        .resideOutsideOfPackage("..audio.file..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "javax..",
            "java.awt..",
            "jdk..",
            "org.bytedeco..",
            "..audio.file..",
            "be.tarsos.dsp.io.jvm..")
        .check(CLASSES);
  }
}
