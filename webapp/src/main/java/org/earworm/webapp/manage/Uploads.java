package org.earworm.webapp.manage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.apache.lucene.util.IOUtils;
import org.earworm.indexer.source.ScoreFormat;
import org.earworm.indexer.title.Catalog;
import org.earworm.webapp.http.Problem;

/** The folder in which uploaded files are kept. Nothing in it is ever overwritten. */
record Uploads(Path folder) {
  private static final Pattern PLAIN_NAME = Pattern.compile("[^./\\\\:\\p{Cc}][^/\\\\:\\p{Cc}]*");
  private static final int MAX_NAME_BYTES = 200;

  /** Refuses a name that could lead out of the folder, or that indexing would pass over. */
  static void check(String name) {
    if (!PLAIN_NAME.matcher(name).matches() || name.getBytes(UTF_8).length > MAX_NAME_BYTES) {
      throw new Problem(
          400, "Give a plain, short file name, with no folder, colon or leading dot.");
    } else if (!ScoreFormat.isNamedBy(name)) {
      throw new Problem(
          415,
          name.equalsIgnoreCase(Catalog.NAME)
              ? "Put the catalog in a zip, with the files that it names."
              : "Upload MIDI, ABC or MusicXML files, or a zip of those.");
    }
  }

  /** A hidden file, for a body that is still on its way. */
  Path draft() throws IOException {
    return Files.createTempFile(Files.createDirectories(folder), ".upload", "");
  }

  /** Gives a draft a name, with a number if another file has that. The same file is kept once. */
  Path keep(Path draft, String name) throws IOException {
    int dot = name.lastIndexOf('.');
    IOUtils.fsync(draft, false);
    for (int copy = 1; ; copy++) {
      Path file =
          folder.resolve(
              copy == 1 ? name : name.substring(0, dot) + " (" + copy + ")" + name.substring(dot));
      if (Files.notExists(file)) {
        return Files.move(draft, file);
      } else if (Files.mismatch(draft, file) < 0) {
        return file;
      }
    }
  }
}
