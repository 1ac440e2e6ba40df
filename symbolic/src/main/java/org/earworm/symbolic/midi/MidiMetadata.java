package org.earworm.symbolic.midi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.sound.midi.MetaMessage;
import org.earworm.files.TextFiles;
import org.earworm.symbolic.score.Lyrics;
import org.earworm.symbolic.score.TitleAndArtist;
import org.earworm.symbolic.score.TitleCandidate;
import org.earworm.symbolic.score.TitleCandidate.TextPlace;

/** Extracts the title, artist, track names and lyrics from a MIDI file's text events. */
final class MidiMetadata {
  static final int TEXT = 1;
  static final int COPYRIGHT = 2;
  static final int TRACK_NAME = 3;
  static final int INSTRUMENT_NAME = 4;
  static final int LYRIC = 5;
  static final int MARKER = 6;

  /** A text later than this is a syllable or names a section. */
  private static final double HEADING_SECONDS = 1;

  private static final int MAX_TITLE_CANDIDATES = 60;

  /**
   * Outside karaoke files, a track with fewer plain text events than this holds remarks, not
   * lyrics.
   */
  private static final int MIN_SYLLABLES = 20;

  private static final Pattern CREDIT =
      Pattern.compile(
          "karaok|\\bkar\\b|sequenc|\\bseq\\b|\\bmidi|lyrics|words|synch|copyright|\\(c\\)|©|@|www\\.|http|^\\W*by\\s*$",
          Pattern.CASE_INSENSITIVE);

  /** Chord names and commands, which karaoke machines put among the syllables. */
  private static final Pattern NOT_SUNG = Pattern.compile("\\s*[@%{].*", Pattern.DOTALL);

  private static final Pattern BREAK = Pattern.compile("[/\\\\<>^\\p{Cc}]");
  private static final Pattern LETTER = Pattern.compile("\\p{L}");

  private static final Pattern UTF16_MARK = Pattern.compile("\\xFF\\xFE|\\xFE\\xFF");

  record TextEvent(int track, int type, double seconds, String text) {
    private TextEvent decoded(Charset ofFile) {
      Charset charset = UTF16_MARK.matcher(text).lookingAt() ? StandardCharsets.UTF_16 : ofFile;
      return new TextEvent(
          track,
          type,
          seconds,
          new String(text.getBytes(ISO_8859_1), charset).replace("\uFEFF", ""));
    }
  }

  private record TextStreamKey(int track, int type) {}

  private final List<TextEvent> texts;
  private final Map<TextStreamKey, String> firstTexts = new HashMap<>();

  /** Returns a text event with one character for each byte; empty for any other event. */
  static Optional<TextEvent> rawEvent(int track, MetaMessage meta, double seconds) {
    return Optional.of(meta.getType())
        .filter(type -> type >= TEXT && type <= MARKER)
        .map(type -> new TextEvent(track, type, seconds, new String(meta.getData(), ISO_8859_1)));
  }

  /** Decodes a file's {@linkplain #rawEvent raw events} together. A syllable may be half a word. */
  static MidiMetadata ofRaw(List<TextEvent> raw) {
    String all =
        raw.stream()
            .filter(event -> !UTF16_MARK.matcher(event.text).lookingAt())
            .map(event -> event.text.replace("\0", "") + (event.type == LYRIC ? "" : "\n"))
            .collect(Collectors.joining());
    Charset charset = TextFiles.charsetOf(all.getBytes(ISO_8859_1));
    return new MidiMetadata(raw.stream().map(event -> event.decoded(charset)).toList());
  }

  /** Creates the metadata from text events in time order. */
  MidiMetadata(List<TextEvent> texts) {
    this.texts = texts;
    texts.forEach(
        text -> firstTexts.putIfAbsent(new TextStreamKey(text.track(), text.type()), text.text()));
  }

  String trackName(int track) {
    String name = firstText(track, TRACK_NAME);
    return name.isEmpty() ? firstText(track, INSTRUMENT_NAME) : name;
  }

  private String firstText(int track, int type) {
    return TitleAndArtist.oneLine(firstTexts.getOrDefault(new TextStreamKey(track, type), ""));
  }

  private List<String> karaokeHeadings() {
    return texts.stream()
        .filter(text -> text.text().startsWith("@T"))
        .map(text -> TitleAndArtist.oneLine(text.text().substring(2)))
        .limit(3)
        .toList();
  }

  /** Returns the title and artist from a karaoke file's first two {@code @T} lines. */
  TitleAndArtist tags() {
    List<String> headings = karaokeHeadings();
    String artist =
        headings.size() < 2 || CREDIT.matcher(headings.get(1)).find() ? "" : headings.get(1);
    return new TitleAndArtist(
        headings.isEmpty() ? "" : headings.get(0), artist.replaceFirst("(?i)^by:? ", ""));
  }

  /** Returns the texts that may be the title, track by track. */
  List<TitleCandidate> titleCandidates(Set<Integer> tracksWithNotes) {
    List<TitleCandidate> candidates = new ArrayList<>();
    for (String heading : karaokeHeadings()) {
      candidates.add(
          new TitleCandidate(
              heading, candidates.isEmpty() ? TextPlace.KARAOKE_TITLE : TextPlace.REMARK));
    }
    boolean hasSyllables =
        texts.stream().filter(text -> text.type() == TEXT).count() >= MIN_SYLLABLES;
    texts.stream()
        .filter(
            text ->
                text.seconds() <= (text.type() == TEXT && hasSyllables ? 0 : HEADING_SECONDS)
                    || text.type() == TRACK_NAME)
        .filter(
            text ->
                text.type() != LYRIC
                    && text.type() != INSTRUMENT_NAME
                    && !text.text().startsWith("@"))
        .sorted(Comparator.comparingInt(TextEvent::track))
        .limit(MAX_TITLE_CANDIDATES)
        .map(
            text ->
                new TitleCandidate(
                    TitleAndArtist.oneLine(text.text()), placeOf(text, tracksWithNotes)))
        .forEach(candidates::add);
    return candidates;
  }

  private TextPlace placeOf(TextEvent text, Set<Integer> tracksWithNotes) {
    boolean isOneOfSeveral = tracksWithNotes.contains(text.track()) && tracksWithNotes.size() > 1;
    if (text.type() == COPYRIGHT || (isOneOfSeveral && text.type() != MARKER)) {
      return TextPlace.OTHER;
    } else if (text.track() > 0) {
      return tracksWithNotes.contains(text.track()) ? TextPlace.OTHER : TextPlace.REMARK;
    }
    boolean isFirst = text.text().equals(firstTexts.get(new TextStreamKey(0, text.type())));
    return !isFirst
        ? TextPlace.REMARK
        : text.type() == TRACK_NAME ? TextPlace.SEQUENCE_NAME : TextPlace.HEADING;
  }

  /**
   * Returns the lyrics, from lyric events or karaoke-style text events. The text joins every
   * distinct stream; the onsets come from the stream with the most events.
   */
  Lyrics lyrics() {
    boolean karaoke = texts.stream().anyMatch(text -> text.text().startsWith("@K"));
    Map<Integer, List<TextEvent>> streams = new TreeMap<>();
    for (TextEvent text : texts) {
      if ((text.type() == LYRIC || (text.type() == TEXT && (karaoke || text.seconds() > 0)))
          && !NOT_SUNG.matcher(text.text()).matches()) {
        streams
            .computeIfAbsent(2 * text.track() + text.type() / LYRIC, unused -> new ArrayList<>())
            .add(text);
      }
    }
    List<List<TextEvent>> lyricStreams =
        streams.values().stream()
            .filter(
                stream ->
                    karaoke || stream.get(0).type() == LYRIC || stream.size() >= MIN_SYLLABLES)
            .toList();
    List<Double> onsets =
        lyricStreams.stream().max(Comparator.comparingInt(List::size)).orElse(List.of()).stream()
            .filter(text -> LETTER.matcher(text.text()).find())
            .map(TextEvent::seconds)
            .toList();
    return new Lyrics(
        lyricStreams.stream().map(MidiMetadata::join).distinct().collect(Collectors.joining("\n")),
        onsets);
  }

  /**
   * Joins syllables into words. Karaoke files mark the spaces between words, whereas notation
   * programs mark the hyphens within them.
   */
  private static String join(List<TextEvent> syllables) {
    long spaced =
        syllables.stream()
            .filter(event -> event.text().startsWith(" ") || event.text().endsWith(" "))
            .count();
    String separator = spaced * 10 < syllables.size() ? " " : "";
    StringBuilder words = new StringBuilder();
    for (TextEvent syllable : syllables) {
      String text = syllable.text().stripTrailing();
      words.append(
          text.endsWith("-") ? text.substring(0, text.length() - 1) : syllable.text() + separator);
    }
    return BREAK.matcher(words).replaceAll(" ").strip();
  }
}
