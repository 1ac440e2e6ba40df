package org.earworm.symbolic.guitarpro;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Pattern;
import org.earworm.melody.BadInputException;
import org.earworm.symbolic.score.Arrangement;
import org.earworm.symbolic.xml.XmlCursor;

/**
 * Reads Guitar Pro's three formats: the binary files of versions 3 to 5, the container of version
 * 6, and the XML that later versions keep in a zip archive.
 */
public final class GuitarProReader {
  private static final Pattern BINARY = Pattern.compile("(?s).FICHIER GUITARE? PRO");
  private static final Pattern CONTAINER = Pattern.compile("BCF[ZS]");
  private static final int HEADER_BYTES = 32;

  private GuitarProReader() {}

  /** Returns whether a file starts as those of versions 1 to 6 do. */
  public static boolean hasHeader(byte[] start) {
    return startsWith(start, BINARY) || startsWith(start, CONTAINER);
  }

  /** Returns whether a text contains the root element of the later versions' XML. */
  public static boolean appearsIn(String text) {
    return XmlCursor.hasRoot(text, GpifReader.ROOT);
  }

  private static boolean startsWith(byte[] file, Pattern header) {
    return header
        .matcher(new String(file, 0, Math.min(HEADER_BYTES, file.length), ISO_8859_1))
        .lookingAt();
  }

  /**
   * Parses a file.
   *
   * @throws BadInputException if it is damaged, is from before version 3, or exceeds a size limit
   */
  public static Arrangement read(byte[] file) {
    return startsWith(file, BINARY)
        ? GpBinaryReader.read(file)
        : GpifReader.read(startsWith(file, CONTAINER) ? GpxContainer.score(file) : file);
  }

  /** Joins the syllables of lyrics, and drops the remarks that stand in square brackets. */
  static String words(String lyrics) {
    return lyrics.replaceAll("\\[[^\\]\\[]*\\]|-\\h*", "").replaceAll("[+_]", " ").strip();
  }
}
