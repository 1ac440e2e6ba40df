package org.earworm.symbolic.archive;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.earworm.files.FileBytes;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.symbolic.ScoreFormat;
import org.earworm.symbolic.score.Arrangement;
import org.earworm.symbolic.vocal.MelodySelection;

/** Reads the first song of a score file, or of a zip of them, for use as a query. */
public final class FirstSong {
  /** Allows an archive inside an archive, and a compressed score inside the inner one. */
  private static final int MAX_ARCHIVES = 3;

  private FirstSong() {}

  /** Returns the song, or throws {@link BadInputException} if it cannot be read. */
  public static Arrangement read(Path file) throws IOException {
    byte[] start = ScoreFormat.readStart(file);
    String name = String.valueOf(file.getFileName());
    return formatOf(start, name) == ScoreFormat.ZIP
        ? inArchive(Files.newByteChannel(file), 1)
        : read(FileBytes.read(file, ScoreFormat.MAX_MEGABYTES), name, 0);
  }

  /** Returns the song's melody, or throws {@link BadInputException} if it has none. */
  public static Melody melody(Path file) throws IOException {
    return MelodySelection.of(read(file)).melody();
  }

  private static Arrangement read(byte[] file, String name, int archives) throws IOException {
    ScoreFormat format = formatOf(file, name);
    return format == ScoreFormat.ZIP
        ? inArchive(new SeekableInMemoryByteChannel(file), archives + 1)
        : format.songs(file).get(0).parser().get();
  }

  private static Arrangement inArchive(SeekableByteChannel file, int archives) throws IOException {
    try (ZipArchive archive = new ZipArchive(file)) {
      if (archives > MAX_ARCHIVES) {
        throw new BadInputException("It lies in too many archives. Unpack the outer one.");
      }
      String name =
          archive
              .scorePath()
              .or(() -> archive.names().stream().filter(archive::isScore).findFirst())
              .orElseThrow(
                  () -> new BadInputException("The archive holds no score that can be read."));
      return read(archive.read(name, ScoreFormat.MAX_MEGABYTES), name, archives);
    }
  }

  private static ScoreFormat formatOf(byte[] file, String name) {
    return ScoreFormat.of(file, name).orElseThrow(() -> ScoreFormat.unknownFormatError(file));
  }
}
