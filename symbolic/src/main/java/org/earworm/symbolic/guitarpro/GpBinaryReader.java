package org.earworm.symbolic.guitarpro;

import java.nio.BufferUnderflowException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earworm.files.TextFiles;
import org.earworm.melody.BadInputException;
import org.earworm.symbolic.notation.Measure;
import org.earworm.symbolic.notation.ScoreBuilder;
import org.earworm.symbolic.score.Arrangement;
import org.earworm.symbolic.score.KeySignature;
import org.earworm.symbolic.score.Metre;
import org.earworm.symbolic.score.ScoreLimits;
import org.earworm.symbolic.score.SongFields;
import org.earworm.symbolic.score.TitleAndArtist;

/**
 * Reads a Guitar Pro 3, 4 or 5 file: its header, its measures' signs, its tracks, and their beats.
 */
final class GpBinaryReader {
  private static final int CHANNELS = 64;
  private static final int DRUM_CHANNEL = 10;
  private static final int VERSES = 5;

  private record GpTrack(String name, int program, boolean drums, GpBeatReader beats) {}

  private final GpInput in;
  private final ScoreBuilder score = new ScoreBuilder();
  private final List<GpTrack> tracks = new ArrayList<>();
  private final int[] programs = new int[CHANNELS];
  private final StringBuilder lyrics = new StringBuilder();
  private String title = "";
  private String artist = "";
  private int sungTrack = -1;
  private int count = 4;
  private int unit = 4;

  /** The number of the latest ending of this repeat, in versions that state only the highest. */
  private int latestEnding;

  private GpBinaryReader(byte[] file) {
    in = new GpInput(file);
  }

  static Arrangement read(byte[] file) {
    try {
      GpBinaryReader reader = new GpBinaryReader(file);
      reader.readHeading();
      reader.readMusic();
      return reader.build();
    } catch (BufferUnderflowException e) {
      throw new BadInputException(
          "The Guitar Pro file is damaged or cut short. Download it again.", e);
    }
  }

  private void readHeading() {
    title = in.text();
    in.skipTexts(1);
    artist = in.text();
    in.skipTexts(in.version >= 500 ? 6 : 5);
    in.skipTexts(in.count());
    in.skip(in.version < 500 ? 1 : 0);
    if (in.version >= 400) {
      sungTrack = in.integer() - 1;
      for (int verse = 0; verse < VERSES; verse++) {
        in.skip(Integer.BYTES);
        lyrics.append(in.rawText(in.count())).append(' ');
      }
    }
    if (in.version >= 500) {
      // The mixer's settings, the page's, and the tempo's name.
      in.skip(in.version > 500 ? 49 : 30);
      in.skipTexts(11);
    }
    score.measure(0).setTempo(0, in.integer());
    in.skip(in.version > 500 ? 1 : 0);
    in.skip(in.version >= 400 ? 5 : 4);
    for (int channel = 0; channel < CHANNELS; channel++) {
      programs[channel] = in.integer();
      in.skip(8);
    }
  }

  private void readMusic() {
    if (in.version >= 500) {
      for (String direction : GpDirections.NAMES) {
        int number = in.signedShort();
        if (number > 0) {
          GpDirections.apply(direction, score.measure(number - 1).jumps);
        }
      }
      in.skip(Integer.BYTES);
    }
    int measureCount = in.count();
    int trackCount = in.count();
    if (trackCount > Arrangement.MAX_PARTS) {
      throw ScoreLimits.exceeded(Arrangement.MAX_PARTS, "parts");
    }
    for (int index = 0; index < measureCount; index++) {
      readMeasureSigns(score.measure(index));
    }
    while (tracks.size() < trackCount) {
      readTrack();
    }
    in.skip(in.version >= 500 ? 1 : 0);
    for (int index = 0; index < measureCount; index++) {
      Measure measure = score.measure(index);
      double filled = 0;
      for (GpTrack track : tracks) {
        filled = Math.max(filled, track.beats().readMeasure(measure));
      }
      // A first measure that is not full is an upbeat.
      measure.beats = index == 0 && filled > 0 ? Math.min(filled, measure.beats) : measure.beats;
    }
  }

  private void readMeasureSigns(Measure measure) {
    int flags = in.unsignedByte();
    count = (flags & 0x01) == 0 ? count : in.unsignedByte();
    unit = (flags & 0x02) == 0 ? unit : Math.max(1, in.unsignedByte());
    measure.metre = Metre.of(count, unit);
    measure.beats = 4.0 * count / unit;
    score.noteField(SongFields.METRE, measure.metre.label());
    measure.opensRepeat = (flags & 0x04) != 0;
    latestEnding = measure.opensRepeat ? 0 : latestEnding;
    if ((flags & 0x08) != 0) {
      measure.playCount = in.unsignedByte() + (in.version < 500 ? 1 : 0);
    }
    if ((flags & 0x10) != 0 && in.version < 500) {
      int ending = in.unsignedByte();
      measure.startEnding(Math.min(ending, latestEnding + 1) + "-" + ending);
      latestEnding = ending;
    }
    if ((flags & 0x20) != 0) {
      in.skipTexts(1);
      in.skip(Integer.BYTES);
    }
    if ((flags & 0x40) != 0) {
      score.noteKey(new KeySignature(in.signedByte(), in.signedByte() == 1 ? "minor" : ""));
    }
    if (in.version >= 500) {
      in.skipIf(flags, 0x03, 4);
      measure.passes.or(BitSet.valueOf(new long[] {2L * in.unsignedByte()}));
      in.skip(2);
    }
  }

  private void readTrack() {
    boolean drums = (in.unsignedByte() & 0x01) != 0;
    String name = in.fixedText(40);
    int strings = Math.max(0, Math.min(GpBeatReader.STRINGS, in.integer()));
    int[] tuning = IntStream.generate(in::integer).limit(GpBeatReader.STRINGS).toArray();
    in.skip(Integer.BYTES);
    int channel = in.integer();
    in.skip(2 * Integer.BYTES);
    int capo = in.integer();
    in.skip(Integer.BYTES);
    if (in.version >= 500) {
      in.skip(in.version > 500 ? 49 : 45);
      in.skipTexts(in.version > 500 ? 2 : 0);
    }
    drums |= channel == DRUM_CHANNEL;
    int[] openPitches = new int[strings];
    for (int string = 0; string < strings; string++) {
      openPitches[string] = drums ? 0 : tuning[string] + capo;
    }
    boolean isSung = tracks.size() == sungTrack && !lyrics.toString().isBlank();
    tracks.add(
        new GpTrack(
            name,
            programs[Math.floorMod(channel - 1, CHANNELS)],
            drums,
            new GpBeatReader(in, score, tracks.size(), openPitches, isSung)));
  }

  private Arrangement build() {
    String names = tracks.stream().map(GpTrack::name).collect(Collectors.joining("\n"));
    UnaryOperator<String> decoded =
        TextFiles.decoderOf(Stream.of(title, artist, names, lyrics.toString()));
    for (int i = 0; i < tracks.size(); i++) {
      GpTrack track = tracks.get(i);
      score.setPart(i, decoded.apply(track.name()), track.program(), track.drums());
    }
    score.addSyllable("", GuitarProReader.words(decoded.apply(lyrics.toString())), false);
    return score.build(new TitleAndArtist(decoded.apply(title), decoded.apply(artist)));
  }
}
