package org.earworm.bench.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.earworm.audio.Recording;
import org.earworm.audio.file.WavReader;
import org.earworm.audio.file.WavWriter;
import org.earworm.bench.corpus.ArrangementCorpus;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.DataFiles;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.bench.sound.ExternalPrograms;
import org.earworm.bench.sound.SyntheticHummer;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.studio.HarmonizedTake;
import org.earworm.studio.Take;
import org.earworm.studio.band.BandStyle;
import org.earworm.studio.harmony.HarmonyOptions;
import org.earworm.studio.mix.ExportFormat;
import org.earworm.studio.mix.MidiRenderer;
import org.earworm.studio.mix.MixOptions;
import org.earworm.studio.mix.Mixer;
import org.earworm.studio.rate.SingingRating;
import org.earworm.studio.rhythm.TempoEstimator;
import org.earworm.studio.rhythm.TimingOptions;
import org.earworm.symbolic.score.Arrangement;
import org.earworm.symbolic.score.TempoMap;
import org.earworm.symbolic.vocal.MelodySelection;

/**
 * Measures tempo estimation and the accompaniment's speed and timing, on catalog melodies sung by a
 * synthetic voice.
 */
public final class BandFigures {
  private static final int TUNE_COUNT = 200;
  private static final double TAKE_SECONDS = 20;

  /** The standard deviation of each onset's timing error. */
  private static final double JITTER_SECONDS = 0.025;

  /** The standard deviation of the tempo's drift, as a fraction of the tempo. */
  private static final double TEMPO_DRIFT = 0.02;

  private BandFigures() {}

  /**
   * Measures tempo estimation at 60 to 160 quarter notes a minute. Uses the Essen tunes, whose
   * notes lie on their files' beat grid.
   */
  public static Map<String, Double> tempo(Path data) {
    List<Path> files = DataFiles.find(HumCorpus.catalog(data).resolve("essen"), ".mid");
    double accuracy =
        IntStream.range(0, TUNE_COUNT)
            .parallel()
            .mapToDouble(
                i -> {
                  Random random = new Random(i * 7919L);
                  double tempo = 60 * Math.pow(160 / 60.0, random.nextDouble());
                  Recording sung =
                      sing(
                          ArrangementCorpus.readMidi(files.get(i * files.size() / TUNE_COUNT)),
                          tempo,
                          TAKE_SECONDS,
                          TEMPO_DRIFT,
                          random);
                  try {
                    return TempoEstimator.agrees(
                            SingingRating.of(
                                    Take.of(sung), OptionalDouble.empty(), Optional.empty())
                                .beatsPerMinute(),
                            tempo)
                        ? 1
                        : 0;
                  } catch (BadInputException rejected) {
                    return 0;
                  }
                })
            .average()
            .orElseThrow();
    return Map.of("within 5%, or of half or double", accuracy);
  }

  /**
   * Synthesises singing that starts one second in, repeating the tune as needed to fill {@code
   * seconds}.
   */
  private static Recording sing(
      Arrangement music, double tempo, double seconds, double drift, Random random) {
    List<Note> written = MelodySelection.of(music).melody().notes();
    TempoMap tempoMap = music.chart().tempo();
    double lengthBeats =
        Math.ceil(tempoMap.beat(written.get(written.size() - 1).endSeconds()) - 0.05);
    double phase = 2 * Math.PI * random.nextDouble();
    double shiftSemitones = random.nextDouble(-10, -3);
    DoubleUnaryOperator beatToSeconds =
        beat ->
            1
                + 60
                    / tempo
                    * (beat
                        + Math.sqrt(2)
                            * drift
                            * 4
                            * (Math.sin(beat / 4 + phase) - Math.sin(phase)));
    List<Note> sung = new ArrayList<>();
    for (int n = 0; ; n++) {
      Note note = written.get(n % written.size());
      double elapsedBeats = lengthBeats * Math.floorDiv(n, written.size());
      double onset = beatToSeconds.applyAsDouble(elapsedBeats + tempoMap.beat(note.onsetSeconds()));
      double duration =
          0.9
              * (beatToSeconds.applyAsDouble(elapsedBeats + tempoMap.beat(note.endSeconds()))
                  - onset);
      double earliest = sung.isEmpty() ? 0 : sung.get(sung.size() - 1).onsetSeconds() + 0.04;
      if (onset + duration > seconds) {
        return SyntheticHummer.sing(Melody.of(sung), 6, random);
      }
      sung.add(
          new Note(
              Math.max(earliest, onset + JITTER_SECONDS * random.nextGaussian()),
              duration,
              note.pitchSemitones() + shiftSemitones));
    }
  }

  /** Measures the accompaniment's speed and timing on 30 s takes sung to a click. */
  public static Map<String, Double> band(BenchmarkIndexes catalogs) throws IOException {
    List<Path> files = DataFiles.find(HumCorpus.catalog(catalogs.data()).resolve("essen"), ".mid");
    MidiRenderer renderer = MidiRenderer.with(Optional.of(ExternalPrograms.LARGE_FONT));
    List<Double> errorsWithClick = new ArrayList<>();
    List<Double> errorsWithoutClick = new ArrayList<>();
    Map<ExportFormat, Double> secondsByFormat = new EnumMap<>(ExportFormat.class);
    Path take = catalogs.scratch().resolve("take.wav");
    for (int i = 0; i <= 2 * BandStyle.values().length; i++) {
      BandStyle style = List.of(BandStyle.values()).get(i % BandStyle.values().length);
      double tempo = 80 + 4 * i;
      Files.write(
          take,
          WavWriter.bytes(
              sing(ArrangementCorpus.readMidi(files.get(97 * i)), tempo, 30, 0, new Random(i))));
      TimingOptions click =
          new TimingOptions(
              OptionalDouble.of(tempo), OptionalInt.of(3 + i / 7), OptionalDouble.of(1));
      for (ExportFormat format : List.of(ExportFormat.WAV, ExportFormat.MP3)) {
        long start = System.nanoTime();
        new Mixer(renderer, new MixOptions(0.6, 0.5, 0.3))
            .export(
                HarmonizedTake.of(Take.read(take, 0, 60), click, HarmonyOptions.NONE),
                style,
                format);
        // The first take only warms up the JVM.
        secondsByFormat.merge(format, i == 0 ? 0 : (System.nanoTime() - start) / 1e9, Double::sum);
      }
      HarmonizedTake song = HarmonizedTake.of(Take.read(take, 0, 60), click, HarmonyOptions.NONE);
      Recording band =
          WavReader.read(
                  new Mixer(renderer, new MixOptions(0, 0, 0))
                      .export(song, style, ExportFormat.WAV),
                  60)
              .orElseThrow();
      song.bars().stream()
          .skip(1)
          .forEach(
              bar ->
                  errorsWithClick.add(
                      Math.abs(
                          attackOffsetSeconds(
                              band, nearestClickSeconds(bar.startSeconds(), tempo)))));
      HarmonizedTake.of(Take.read(take, 0, 60), TimingOptions.UNKNOWN, HarmonyOptions.NONE)
          .bars()
          .forEach(
              bar ->
                  errorsWithoutClick.add(
                      Math.abs(
                          bar.startSeconds()
                              - nearestClickSeconds(bar.startSeconds(), 2 * tempo))));
    }
    Map<String, Double> figures = new LinkedHashMap<>();
    secondsByFormat.forEach(
        (format, seconds) ->
            figures.put(
                format.extension() + ": length over time to make it, warm",
                30 * 2 * BandStyle.values().length / seconds));
    long start = System.nanoTime();
    ExternalPrograms.run(
        "./earworm",
        "accompany",
        take.toString(),
        "--force",
        "-o",
        catalogs.scratch().resolve("song.wav").toString());
    figures.put("wav: the same for a whole command", 30e9 / (System.nanoTime() - start));
    figures.put(
        "the worst downbeat in the sound, ms off the click",
        1000 * Collections.max(errorsWithClick));
    figures.put(
        "without the click: downbeats within 20 ms of a half beat",
        errorsWithoutClick.stream().filter(errorSeconds -> errorSeconds <= 0.02).count()
            / (double) errorsWithoutClick.size());
    return figures;
  }

  /** Returns the time of the nearest click, given that the first click is at one second. */
  private static double nearestClickSeconds(double seconds, double tempo) {
    return 1 + Math.round((seconds - 1) * tempo / 60) * 60 / tempo;
  }

  /**
   * Returns the offset in seconds from the given time to the sharpest energy rise within 80 ms of
   * it. Differencing the samples suppresses the bass.
   */
  private static double attackOffsetSeconds(Recording sound, double seconds) {
    float[] samples = sound.samples();
    int samplesPerMilli = sound.sampleRate() / 1000;
    int centre = (int) (seconds * sound.sampleRate());
    IntToDoubleFunction energy =
        from ->
            IntStream.range(from, from + 4 * samplesPerMilli)
                .mapToDouble(i -> Math.pow(samples[i] - samples[i - 1], 2))
                .sum();
    IntToDoubleFunction rise =
        millis ->
            Math.sqrt(energy.applyAsDouble(centre + millis * samplesPerMilli))
                - Math.sqrt(energy.applyAsDouble(centre + (millis - 4) * samplesPerMilli));
    return IntStream.rangeClosed(-80, 80)
            .boxed()
            .max(Comparator.comparingDouble(rise::applyAsDouble))
            .orElseThrow()
        / 1000.0;
  }
}
