package org.earworm.studio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earworm.audio.Recording;
import org.earworm.audio.file.AudioFiles;
import org.earworm.audio.file.WavReader;
import org.earworm.audio.pitch.EqualTemperament;
import org.earworm.melody.Note;
import org.earworm.studio.band.BandStyle;
import org.earworm.studio.harmony.Chord;
import org.earworm.studio.harmony.HarmonyOptions;
import org.earworm.studio.harmony.Key;
import org.earworm.studio.mix.ExportFormat;
import org.earworm.studio.mix.MidiRenderer;
import org.earworm.studio.mix.MixOptions;
import org.earworm.studio.mix.Mixer;
import org.earworm.studio.rhythm.Bar;
import org.earworm.studio.rhythm.TimingOptions;
import org.earworm.symbolic.midi.MidiReader;
import org.earworm.symbolic.score.Arrangement;
import org.earworm.symbolic.score.Part;
import org.earworm.symbolic.score.TempoMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Tests key, bar and chord estimation, and the exported accompaniment. */
class HarmonizedTakeTest {
  @TempDir Path folder;

  private static List<String> labels(HarmonizedTake song) {
    return song.harmony().slots().stream()
        .map(slot -> song.harmony().key().label(slot.chord()))
        .toList();
  }

  private Take score(String abc) throws IOException {
    return Take.read(Files.writeString(folder.resolve("tune.abc"), "X:1\nL:1/4\n" + abc), 0, 600);
  }

  @Test
  void aSungTuneGetsItsKeyTuningBarsAndChords() {
    HarmonizedTake song =
        HarmonizedTake.of(
            SyntheticSinger.sing(SyntheticSinger.TWINKLE, 100, -4.7),
            TimingOptions.UNKNOWN,
            HarmonyOptions.NONE);

    assertThat(song.harmony().key().label()).isEqualTo("G:maj");
    assertThat(song.take().tuningSemitones()).isCloseTo(0.3, within(0.03));
    assertThat(song.metre()).isEqualTo("4/4");
    assertThat(song.bars().get(5).startSeconds()).isCloseTo(1 + 5 * 2.4, within(0.02));
    assertThat(labels(song))
        .startsWith("G:maj", "G:maj", "C:maj", "G:maj")
        .endsWith("D:maj", "G:maj");
  }

  @Test
  void recognisesAMinorWaltz() {
    HarmonizedTake song =
        HarmonizedTake.of(
            SyntheticSinger.sing(SyntheticSinger.WALTZ, 130, 0),
            TimingOptions.UNKNOWN,
            HarmonyOptions.NONE);

    assertThat(song.harmony().key().label() + " " + song.metre()).isEqualTo("A:min 3/4");
    assertThat(labels(song)).contains("E:maj").endsWith("A:min");
  }

  @Test
  void theMoodAndAFixedChordChangeTheOtherChords() throws IOException {
    Take take = score("K:C\nCCGG|AAG2|FFEE|DDC2|GGFF|EED2|GGFF|EED2|CCGG|AAG2|FFEE|DDC2|");
    List<Long> minorCounts =
        DoubleStream.of(0, 0.5, 1)
            .mapToObj(
                mood ->
                    labels(
                            HarmonizedTake.of(
                                take,
                                TimingOptions.UNKNOWN,
                                new HarmonyOptions(OptionalDouble.of(mood), Map.of())))
                        .stream()
                        .filter(label -> label.endsWith("min"))
                        .count())
            .toList();
    assertThat(minorCounts).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(minorCounts.get(0)).isGreaterThan(minorCounts.get(2) + 5);

    List<String> defaults =
        labels(HarmonizedTake.of(take, TimingOptions.UNKNOWN, HarmonyOptions.NONE));
    List<String> chosen =
        labels(
            HarmonizedTake.of(
                take,
                TimingOptions.UNKNOWN,
                new HarmonyOptions(
                    OptionalDouble.empty(),
                    HarmonyOptions.parseFixedChords("5=A:maj, 20.5=f#dim"))));

    assertThat(List.of(chosen.get(5), chosen.get(20))).containsExactly("A:maj", "F#:dim");
    assertThat(chosen.get(6)).startsWith("D:").isNotEqualTo(defaults.get(6));
  }

  @Test
  void aScoresUpbeatAndRepeatsKeepItsBarsAndItsOwnChordsAreNotRead() throws IOException {
    String tune = "M:3/4\nK:Bb\nF|B2d|f2d|e2c|B2:|";
    HarmonizedTake song =
        HarmonizedTake.of(score(tune), TimingOptions.UNKNOWN, HarmonyOptions.NONE);

    assertThat(song.bars())
        .map(Bar::startSeconds)
        .containsExactly(-1.0, 0.5, 2.0, 3.5, 5.0, 6.5, 8.0, 9.5, 11.0);
    assertThat(song.harmony().key().label()).isEqualTo("Bb:maj");
    assertThat(
            HarmonizedTake.of(
                    score(tune.replace("|B2d", "|\"F#m\"B2d")),
                    TimingOptions.UNKNOWN,
                    HarmonyOptions.NONE)
                .harmony())
        .isEqualTo(song.harmony());
  }

  @Test
  void dropsTrailingRestsAndExportsAJigInCompoundMetre() throws IOException {
    HarmonizedTake song =
        HarmonizedTake.of(
            score(
                "M:6/8\nL:1/8\nQ:3/8=110\nK:G\nD|GAB dBG|ABc BAG|GAB dBG|AFD G2|"
                    + "z6|".repeat(3000)),
            TimingOptions.UNKNOWN,
            HarmonyOptions.NONE);

    assertThat(song.bars()).hasSize(5);
    assertThat(song.beatsPerMinute()).isCloseTo(110, within(0.01));
    Arrangement midi =
        MidiReader.read(
            new Mixer(MidiRenderer.with(Optional.empty()), MixOptions.DEFAULT)
                .export(song, BandStyle.FOLK, ExportFormat.MID));
    TempoMap tempo = midi.chart().tempo();
    assertThat(
            tempo.beat(song.bars().get(4).endSeconds())
                - tempo.beat(song.bars().get(4).startSeconds()))
        .isCloseTo(3, within(0.01));
    assertThat(midi.parts().get(0).notes().get(7).onsetSeconds())
        .isCloseTo(7 * 60 / 330.0, within(0.002));
  }

  @Test
  void everyLabelReadsBackInEveryKey() {
    for (int signature = 0; signature < 12; signature++) {
      Key key = new Key(signature, false);
      assertThat(Chord.ALL).allMatch(chord -> Chord.parse(key.label(chord)).equals(chord));
    }
    assertThat(
            Stream.of("E", "C#m", "Eb", "F#", "Bbm").map(name -> Key.of(Chord.parse(name)).label()))
        .containsExactly("E:maj", "C#:min", "Eb:maj", "F#:maj", "Bb:min");
  }

  @ParameterizedTest
  @EnumSource(BandStyle.class)
  void theBandKeepsToTheClickAndTheChordsInBothMetres(BandStyle style) throws IOException {
    for (int beats : List.of(3, 4)) {
      Take take =
          new Take(
              SyntheticSinger.notes(SyntheticSinger.TWINKLE, 90, i -> 0.25, i -> 0),
              Optional.empty(),
              Optional.empty());
      HarmonizedTake song =
          HarmonizedTake.of(
              take,
              new TimingOptions(OptionalDouble.of(90), OptionalInt.of(beats), OptionalDouble.of(1)),
              HarmonyOptions.NONE);

      List<Part> parts =
          MidiReader.read(
                  new Mixer(MidiRenderer.with(Optional.empty()), MixOptions.DEFAULT)
                      .export(song, style, ExportFormat.MID))
              .parts();

      assertThat(parts).map(Part::name).containsExactly("Melody", "Bass", "Chords", "Drums");
      for (Part part : parts) {
        assertThat(part.notes())
            .allMatch(
                note ->
                    Math.abs(Math.IEEEremainder(note.onsetSeconds() - 1, 60 / 90.0 / 6)) < 0.002);
      }
      for (Note note : parts.get(2).notes()) {
        Chord chord =
            song.harmony().slots().stream()
                .filter(slot -> slot.startSeconds() <= note.onsetSeconds() + 0.01)
                .reduce((previous, next) -> next)
                .orElseThrow()
                .chord();
        assertThat(chord.intervals())
            .contains(Math.floorMod((int) note.pitchSemitones() - chord.root(), 12));
        assertThat(note.pitchSemitones()).isBetween(52.0, 72.0);
      }
    }
  }

  @Test
  void aMixHasTheVoiceInPlaceAndTheBandInItsTuningAndDoesNotClip() throws IOException {
    HarmonizedTake song =
        HarmonizedTake.of(
            SyntheticSinger.sing("C4 C4 G4 G4 A4 A4 G4:2 F4 F4 E4 E4 D4 D4 C4:2", 120, 0.35),
            TimingOptions.UNKNOWN,
            HarmonyOptions.NONE);
    MidiRenderer renderer = MidiRenderer.with(Optional.empty());

    Recording voice =
        AudioFiles.read(
            Files.write(
                folder.resolve("song.mp3"),
                new Mixer(renderer, new MixOptions(1, 0, 0))
                    .export(song, BandStyle.POP, ExportFormat.MP3)));
    Recording loud =
        WavReader.read(
                new Mixer(renderer, new MixOptions(0.5, 1, 1))
                    .export(song, BandStyle.ROCK, ExportFormat.WAV),
                60)
            .orElseThrow();
    Recording band =
        WavReader.read(
                new Mixer(renderer, new MixOptions(0, 0, 0))
                    .export(song, BandStyle.BALLAD, ExportFormat.WAV),
                60)
            .orElseThrow();

    assertThat(Take.of(voice).melody().note(2).onsetSeconds())
        .isCloseTo(song.take().melody().note(2).onsetSeconds(), within(0.015));
    float[] samples = loud.samples();
    assertThat(
            IntStream.range(0, samples.length)
                .mapToDouble(i -> Math.abs(samples[i]))
                .max()
                .orElseThrow())
        .isBetween(0.5, 0.9);
    assertThat(tuningSemitones(band)).isCloseTo(0.35, within(0.12));
  }

  /** Returns the tuning whose semitones above the bass hold the most power. */
  private static double tuningSemitones(Recording recording) {
    return IntStream.range(-10, 10)
        .mapToObj(step -> step / 20.0)
        .max(
            Comparator.comparingDouble(
                tuning ->
                    IntStream.range(56, 80)
                        .mapToDouble(key -> power(recording, key + tuning))
                        .sum()))
        .orElseThrow();
  }

  private static double power(Recording recording, double semitones) {
    double feedback =
        2 * Math.cos(2 * Math.PI * EqualTemperament.hertz(semitones) / recording.sampleRate());
    float[] samples = recording.samples();
    int block = recording.sampleRate() / 4;
    double power = 0;
    for (int start = 0; start + block <= samples.length; start += block) {
      // Goertzel's recurrence.
      double last = 0;
      double before = 0;
      for (int i = start; i < start + block; i++) {
        double next = samples[i] + feedback * last - before;
        before = last;
        last = next;
      }
      power += last * last + before * before - feedback * last * before;
    }
    return power;
  }
}
