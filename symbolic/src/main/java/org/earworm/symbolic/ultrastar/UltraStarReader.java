package org.earworm.symbolic.ultrastar;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.earworm.files.FileBytes;
import org.earworm.files.TextFiles;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Note;
import org.earworm.symbolic.score.Arrangement;
import org.earworm.symbolic.score.Lyrics;
import org.earworm.symbolic.score.MeasureChart;
import org.earworm.symbolic.score.Part;
import org.earworm.symbolic.score.SongFields;
import org.earworm.symbolic.score.TitleAndArtist;

/** Reads an UltraStar note file, with no version or of version 1. Times are those of its audio. */
public final class UltraStarReader {
  private static final Pattern HEADER = Pattern.compile("#([^:]{1,40}):(.*)", Pattern.DOTALL);
  private static final Pattern NOTE =
      Pattern.compile(
          "([:*FRG])\\s*(-?\\d{1,9})\\s+(\\d{1,9})\\s+(-?\\d{1,3})(?:\\s(.*))?",
          Pattern.DOTALL | Pattern.CASE_INSENSITIVE);
  private static final Pattern LINE_BREAK =
      Pattern.compile("-\\s*(-?\\d{1,9})(?:\\s+(-?\\d{1,9}))?.*");
  private static final Pattern SINGER = Pattern.compile("(?i)P\\s*([1-9])\\s*");
  private static final Pattern TEMPO_HEADER = Pattern.compile("(?im)^\\s*#\\s*BPM\\s*:");
  private static final Pattern ENCODING =
      Pattern.compile("(?im)^\\h*+#ENCODING\\h*+:\\h*+(\\w[\\w-]{0,20})");
  private static final int MAX_MEGABYTES = 1;
  private static final int MIDDLE_C = 60;

  /** The file's beats are sixteenth notes, though its tempo counts quarter notes. */
  private static final int BEATS_PER_QUARTER = 4;

  /**
   * A note file's content.
   *
   * @param audio the name of the recording's file; empty if it gives none
   * @param cover the name of the cover's file; empty if it gives none
   * @param music a part for each singer
   */
  public record UltraStarSong(String audio, String cover, Arrangement music) {}

  private final Map<String, String> headers = new HashMap<>();
  private final SortedMap<Integer, List<Note>> notesBySinger = new TreeMap<>();
  private final StringBuilder lyrics = new StringBuilder();
  private int singer;
  private int transposition;
  private long lineStartBeat;

  private UltraStarReader() {}

  /** Returns whether a text starts with headers, and has a tempo among them. */
  public static boolean appearsIn(String text) {
    return text.stripLeading().startsWith("#")
        && TEMPO_HEADER.matcher(text.substring(0, Math.min(text.length(), 8192))).find();
  }

  /** Decodes a note file, and parses it. */
  public static UltraStarSong read(byte[] file) {
    FileBytes.requireSize(file.length, MAX_MEGABYTES);
    return read(decode(file));
  }

  /** Decodes a note file, in the encoding that it declares if it does. */
  public static String decode(byte[] file) {
    return TextFiles.decode(file, ENCODING);
  }

  /**
   * Parses a note file.
   *
   * @throws BadInputException if a line is malformed, the tempo is unusable, or no note has a pitch
   */
  public static UltraStarSong read(String text) {
    UltraStarReader reader = new UltraStarReader();
    int number = 0;
    for (String line : text.lines().map(String::stripLeading).toList()) {
      number++;
      if (line.strip().equalsIgnoreCase("E")) {
        break;
      } else if (!line.isEmpty() && !reader.accept(line)) {
        throw new BadInputException("Line " + number + " is not a note, a break or a header.");
      }
    }
    return reader.song();
  }

  private boolean accept(String line) {
    Matcher header = HEADER.matcher(line);
    Matcher note = NOTE.matcher(line);
    Matcher lineBreak = LINE_BREAK.matcher(line);
    Matcher nextSinger = SINGER.matcher(line);
    if (header.matches()) {
      headers.putIfAbsent(
          header.group(1).strip().toUpperCase(Locale.ROOT), header.group(2).strip());
    } else if (note.matches()) {
      addNote(note);
    } else if (lineBreak.matches()) {
      lyrics.append('\n');
      if (header("RELATIVE").equalsIgnoreCase("yes")) {
        lineStartBeat += Long.parseLong(lineBreak.group(lineBreak.group(2) == null ? 1 : 2));
      }
    } else if (nextSinger.matches()) {
      lyrics.append('\n');
      singer = Integer.parseInt(nextSinger.group(1)) - 1;
      lineStartBeat = 0;
    } else {
      return line.startsWith("#");
    }
    return true;
  }

  /** Freestyle and rap notes have words, but no pitch. A tilde holds the syllable before it. */
  private void addNote(Matcher note) {
    lyrics.append(Objects.requireNonNullElse(note.group(5), "").replace("~", ""));
    double quartersPerMinute = number("BPM");
    if (quartersPerMinute < 1) {
      throw new BadInputException("#BPM must come before the notes, and be 1 or more.");
    }
    double beatSeconds = 60 / (BEATS_PER_QUARTER * quartersPerMinute);
    double onset =
        number("GAP") / 1000 + (lineStartBeat + Long.parseLong(note.group(2))) * beatSeconds;
    double duration = Math.max(1, Long.parseLong(note.group(3))) * beatSeconds;
    int pitch = Integer.parseInt(note.group(4));
    if (":*".contains(note.group(1)) && onset >= 0) {
      notesBySinger
          .computeIfAbsent(singer, unused -> new ArrayList<>())
          .add(new Note(onset, Math.min(duration, 60), semitones(pitch)));
    }
  }

  /** The game ignores octaves, so a file may be many octaves too high or too low. */
  private double semitones(int pitch) {
    if (notesBySinger.values().stream().allMatch(List::isEmpty)) {
      transposition = MIDDLE_C - 12 * Math.floorDiv(pitch, 12) * (Math.abs(pitch) > 30 ? 1 : 0);
    }
    int semitones = pitch + transposition;
    return semitones < 0 || semitones > 127 ? MIDDLE_C + Math.floorMod(pitch, 12) : semitones;
  }

  private String header(String key) {
    return headers.getOrDefault(key, "");
  }

  private double number(String key) {
    String value = header(key).replace(',', '.');
    if (!value.isEmpty() && !value.matches("[-+]?(\\d{1,9}\\.?|\\d{0,9}\\.\\d{1,20})")) {
      throw new BadInputException("#" + key + " is not a number.");
    }
    return value.isEmpty() ? 0 : Double.parseDouble(value);
  }

  private SongFields fields() {
    SongFields fields = SongFields.NONE;
    for (String name : List.of("genre", "language", "year")) {
      fields = fields.with(name, header(name.toUpperCase(Locale.ROOT)));
    }
    return fields;
  }

  private UltraStarSong song() {
    if (!header("VERSION").matches("|[01](\\..*)?")) {
      throw new BadInputException("Only versions up to 1 of UltraStar's format are read.");
    } else if (notesBySinger.isEmpty()) {
      throw new BadInputException("It holds no sung notes.");
    }
    List<Part> parts = new ArrayList<>();
    notesBySinger.forEach(
        (index, notes) ->
            parts.add(new Part(index, 0, "UltraStar notes", Part.PartSound.plain(false), notes)));
    return new UltraStarSong(
        header("AUDIO").isEmpty() ? header("MP3") : header("AUDIO"),
        header("COVER"),
        new Arrangement(
            new TitleAndArtist(header("TITLE"), header("ARTIST")),
            parts,
            new Lyrics(lyrics.toString().strip(), List.of()),
            MeasureChart.NONE,
            List.of(),
            fields(),
            List.of()));
  }
}
