package org.earworm.indexer.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.earworm.audio.file.AudioExtensions;
import org.earworm.audio.file.AudioFiles;
import org.earworm.melody.BadInputException;
import org.earworm.symbolic.ScoreFormat;

/** Decides which files of a folder are opened. */
public final class MusicFileNames {
  private MusicFileNames() {}

  /** Returns whether a name has the extension of a score, an archive or a recording. */
  public static boolean isMusic(String name) {
    return ScoreFormat.hasKnownExtension(name) || AudioExtensions.isRecording(name);
  }

  /** Returns whether a name has an extension that music shares with other kinds of file. */
  public static boolean isAmbiguous(String name) {
    return ScoreFormat.isPlainText(name) || extension(name).equals("ts");
  }

  /** Returns whether a file is music by its name or, if that is ambiguous, by its first bytes. */
  public static boolean isMusic(String name, Path file) {
    try {
      return isMusic(name)
          || (isAmbiguous(name)
              && Files.isRegularFile(file)
              && (ScoreFormat.isPlainText(name)
                  ? ScoreFormat.isScoreInPlainText(ScoreFormat.readStart(file))
                  : AudioFiles.hasCommonSignature(file)));
    } catch (IOException | BadInputException unreadable) {
      return false;
    }
  }

  /** Returns whether a file that is opened is expected to be a score or an archive. */
  public static boolean isScoreOrArchive(String name) {
    return ScoreFormat.hasKnownExtension(name) || ScoreFormat.isPlainText(name);
  }

  /** Returns whether a file that is opened is a recording, or an archive that may hold some. */
  public static boolean mayHoldAudio(String name) {
    return !isScoreOrArchive(name) || extension(name).equals("zip");
  }

  /** Returns a name's extension in lower case; empty if it has none. */
  static String extension(String name) {
    int dot = name.lastIndexOf('.');
    return dot > name.lastIndexOf('/') + 1 ? name.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
  }
}
