package org.earworm.cli;

import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.earworm.audio.file.FfmpegLocator;
import org.earworm.files.FileErrors;
import org.earworm.melody.BadInputException;
import org.earworm.melody.numeric.JitCompiler;
import org.earworm.ranking.align.ScalarKernel;
import org.earworm.ranking.simd.KernelSelector;
import org.earworm.studio.mix.MidiRenderer;

/**
 * The checks of {@code earworm doctor} on the machine. None of them changes anything of the user's.
 */
final class SystemChecks {
  /** The heap in which a library is indexed, and the one in which a million songs are searched. */
  private static final int SMALL_HEAP_MEGABYTES = 256;

  private static final int MILLION_HEAP_MEGABYTES = 1024;

  /** How a check came out. Only a fault keeps Earworm from its main work. */
  enum CheckStatus {
    OK,
    NOTE,
    FAULT
  }

  /**
   * What one check found.
   *
   * @param advice how to mend it; empty if all is well
   */
  record Diagnosis(String name, CheckStatus status, String found, String advice) {
    static Diagnosis ok(String name, String found) {
      return new Diagnosis(name, CheckStatus.OK, found, "");
    }
  }

  private SystemChecks() {}

  static Diagnosis java() {
    String found =
        Runtime.version()
            + " on "
            + System.getProperty("os.name")
            + " "
            + System.getProperty("os.arch")
            + ", in "
            + System.getProperty("java.home");
    return "32".equals(System.getProperty("sun.arch.data.model"))
        ? new Diagnosis(
            "Java",
            CheckStatus.NOTE,
            found,
            "A 32-bit Java is slow, and cannot open a large index. Install a 64-bit one.")
        : Diagnosis.ok("Java", found);
  }

  static Diagnosis vectors() {
    if (!(KernelSelector.fastest() instanceof ScalarKernel)) {
      return Diagnosis.ok("vectors", "searches use the processor's vector instructions");
    }
    String advice;
    if (!JitCompiler.compilesVectors()) {
      advice =
          "Java's optimising compiler is off. Take -Xint and TieredStopAtLevel out of JAVA_OPTS.";
    } else if (ModuleFinder.ofSystem().find("jdk.incubator.vector").isEmpty()) {
      advice = "Install a whole Java runtime, with the module jdk.incubator.vector.";
    } else {
      advice = "This processor's vectors are too narrow to help. There is nothing to mend.";
    }
    return new Diagnosis(
        "vectors",
        CheckStatus.NOTE,
        "not used, so searches give the same results more slowly",
        advice);
  }

  static Diagnosis decoder(String name) {
    FfmpegLocator.ProgramSearch search = FfmpegLocator.system().search(name);
    String failures = String.join("; ", search.failures());
    if (search.program().isEmpty()) {
      boolean isDecoder = name.equals("ffmpeg");
      return new Diagnosis(
          name,
          isDecoder ? CheckStatus.FAULT : CheckStatus.NOTE,
          "none runs, so "
              + (isDecoder ? "only plain WAV can be read" : "recordings' tags are not read")
              + " ("
              + failures
              + ")",
          "Install ffmpeg with your system's package manager, or name one in EARWORM_FFMPEG.");
    }
    return failures.contains("EARWORM_FFMPEG")
        ? new Diagnosis(
            name,
            CheckStatus.NOTE,
            search.program().get() + " (" + failures + ")",
            "Correct or unset EARWORM_FFMPEG.")
        : Diagnosis.ok(
            name, search.program().get() + (failures.isEmpty() ? "" : " (" + failures + ")"));
  }

  static Diagnosis soundFont(Optional<Path> given) {
    try {
      return MidiRenderer.with(given)
          .font()
          .map(font -> Diagnosis.ok("sound font", font.toString()))
          .orElse(
              new Diagnosis(
                  "sound font",
                  CheckStatus.NOTE,
                  "none, so the studio's band has Java's plain sounds",
                  "Install fluid-soundfont-gm, or name a General MIDI .sf2 file in EARWORM_SOUND_FONT."));
    } catch (BadInputException e) {
      return new Diagnosis(
          "sound font",
          CheckStatus.FAULT,
          FileErrors.explain(e),
          "Correct --sound-font or EARWORM_SOUND_FONT.");
    }
  }

  static Diagnosis microphone() {
    List<String> names = MicrophoneLine.names();
    return names.isEmpty()
        ? new Diagnosis(
            "microphone",
            CheckStatus.NOTE,
            "none",
            "Only earworm listen needs one here. The web page uses the browser's.")
        : Diagnosis.ok("microphone", String.join("; ", names));
  }

  /** Checks that a folder can be written to, or made. */
  static Diagnosis folder(String name, Path folder, String advice) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      return new Diagnosis(name, CheckStatus.FAULT, folder + " cannot be written to", advice);
    }
    return Diagnosis.ok(
        name,
        String.format(
            Locale.ROOT,
            "%s, with %,.1f GB free",
            folder,
            existing.toFile().getUsableSpace() / 0x1p30));
  }

  static Diagnosis memory(long heapBytes, int songs) {
    long needed = Math.max(SMALL_HEAP_MEGABYTES, MILLION_HEAP_MEGABYTES * (long) songs / 1_000_000);
    String found = String.format(Locale.ROOT, "Java may use %,d MB", heapBytes >> 20);
    // Some collectors report a tenth less than they were given.
    return heapBytes >> 20 >= needed * 0.85
        ? Diagnosis.ok("memory", found)
        : new Diagnosis(
            "memory",
            CheckStatus.NOTE,
            found,
            "That may be too little. Give it more with JAVA_OPTS=-Xmx" + needed + "m");
  }
}
