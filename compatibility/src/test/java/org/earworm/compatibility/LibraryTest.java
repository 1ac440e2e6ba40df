package org.earworm.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.output.OutputFilter;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryTest {
  private final Release release = Release.latest();
  @TempDir Path folder;

  @Test
  void thePublicClassesAreSourceAndBinaryCompatible() throws IOException {
    var options = new JarArchiveComparatorOptions();
    // The release's jar holds only the public classes, and some of those extend internal ones.
    options
        .getIgnoreMissingClasses()
        .setIgnoreMissingClassRegularExpression(List.of(Pattern.compile(".*\\.internal\\..*")));
    List<JApiClass> released =
        new ArrayList<>(
            new JarArchiveComparator(options)
                .compare(List.of(archive(release.file("api.jar"))), currentJars()));
    released.removeIf(type -> type.getChangeStatus() == JApiChangeStatus.NEW);
    // Drops the package-private classes and members, which no program can use.
    new OutputFilter(Options.newDefault()).filter(released);
    List<JApiClass> broken =
        released.stream()
            .filter(type -> !type.isBinaryCompatible() || !type.isSourceCompatible())
            .toList();

    assertThat(released).hasSizeGreaterThanOrEqualTo(15);
    assertThat(broken).withFailMessage(() -> report(broken)).isEmpty();
  }

  /** Whatever is exported is promised for good, so the list grows only on purpose. */
  @Test
  void theModulesExportOnlyTheDocumentedClasses() throws IOException, ClassNotFoundException {
    List<String> exported = new ArrayList<>();
    for (ModuleReference module :
        ModuleFinder.of(new EarwormBuild(Release.CHECKOUT, folder).libraryJars()).findAll()) {
      if (module.descriptor().name().startsWith("earworm.")) {
        exported.addAll(exportedClasses(module));
      }
    }

    assertThat(exported)
        .containsExactlyInAnyOrder(
            "Answer",
            "BadInputException",
            "Evaluation",
            "Indexer",
            "Instrument",
            "Match",
            "Melody",
            "MelodySearcher",
            "Note",
            "Passage",
            "Query",
            "Recording",
            "RecordingKind",
            "Transcriber",
            "Tune",
            "Verdict");
  }

  private static List<String> exportedClasses(ModuleReference module)
      throws IOException, ClassNotFoundException {
    List<String> names = new ArrayList<>();
    for (ModuleDescriptor.Exports export : module.descriptor().exports()) {
      String topLevelClass = export.source().replace('.', '/') + "/\\w+\\.class";
      try (ModuleReader reader = module.open();
          Stream<String> entries = reader.list()) {
        for (String entry : entries.filter(each -> each.matches(topLevelClass)).toList()) {
          Class<?> type = Class.forName(entry.replace(".class", "").replace('/', '.'));
          if (!export.isQualified() && Modifier.isPublic(type.getModifiers())) {
            names.add(type.getSimpleName());
          }
        }
      }
    }
    return names;
  }

  private List<JApiCmpArchive> currentJars() throws IOException {
    try (Stream<Path> jars = Files.list(new EarwormBuild(Release.CHECKOUT, folder).libraryJars())) {
      return jars.filter(jar -> jar.getFileName().toString().startsWith("earworm-"))
          .map(LibraryTest::archive)
          .toList();
    }
  }

  private static JApiCmpArchive archive(Path jar) {
    return new JApiCmpArchive(jar.toFile(), jar.getFileName().toString());
  }

  private static String report(List<JApiClass> broken) {
    Options options = Options.newDefault();
    options.setOutputOnlyModifications(true);
    return new StdoutOutputGenerator(options, new ArrayList<>(broken)).generate();
  }

  @Test
  void aProgramCompiledAgainstTheReleaseRunsOnTheClassPath() throws IOException {
    assertThat(client().runOnClassPath())
        .isEqualToNormalizingNewlines(Files.readString(release.file("client-output.txt")));
  }

  @Test
  void aProgramCompiledAgainstTheReleaseRunsOnTheModulePath() throws IOException {
    assertThat(client().runOnModulePath())
        .isEqualToNormalizingNewlines(Files.readString(release.file("client-output.txt")));
  }

  private LibraryClient client() {
    return new LibraryClient(
        release.file("client.jar"), new EarwormBuild(Release.CHECKOUT, folder));
  }
}
