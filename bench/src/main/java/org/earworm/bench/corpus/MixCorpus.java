package org.earworm.bench.corpus;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.earworm.audio.Recording;
import org.earworm.audio.file.WavWriter;
import org.earworm.bench.sound.BackingTrack;
import org.earworm.bench.sound.ExternalPrograms;
import org.earworm.bench.sound.RoomSimulator;
import org.earworm.melody.Melody;
import org.earworm.symbolic.vocal.MelodySelection;

/** A folder of full mixes to index, with recordings of real voices as queries. */
public record MixCorpus(Path folder, List<HumCorpus.LabelledHum> queries) {
  private static final int SAMPLE_RATE = 22_050;

  /** Leaves time for the last notes to decay within the longest recording that is accepted. */
  private static final int MAX_SECONDS = Recording.MAX_SECONDS - 30;

  /**
   * The leads' General MIDI programs: voice oohs, flute, tenor saxophone, violin, clarinet and
   * trumpet.
   */
  private static final List<Integer> LEAD_PROGRAMS = List.of(53, 73, 66, 40, 71, 56);

  /**
   * Returns the karaoke mixes of MIR-1K (C.-L. Hsu and J.-S. R. Jang). Each query is the vocal of
   * its own mix, shifted in key and tempo.
   */
  public static MixCorpus karaoke(Path data) throws IOException {
    Path songs = data.resolve("recordings/songs");
    return new MixCorpus(
        songs.resolve("catalog"), HumCorpus.readQueryList("songs", songs.resolve("queries.tsv")));
  }

  /**
   * * Renders the songs of some of IOACAS's hums into a scratch folder as mixes, each with a lead
   * instrument as loud as its {@link BackingTrack}.
   */
  public static MixCorpus rendered(
      BenchmarkIndexes catalogs, String name, List<HumCorpus.LabelledHum> hums) throws IOException {
    List<String> sources =
        hums.stream().map(HumCorpus.LabelledHum::source).distinct().sorted().toList();
    Path folder = catalogs.scratch().resolve(name);
    if (Files.notExists(folder)) {
      Files.createDirectories(folder.resolve("ioacas"));
      IntStream.range(0, sources.size())
          .parallel()
          .forEach(
              i ->
                  render(
                      HumCorpus.catalog(catalogs.data()).resolve(sources.get(i)),
                      LEAD_PROGRAMS.get(i % LEAD_PROGRAMS.size()),
                      folder.resolve(sources.get(i) + ".wav")));
    }
    return new MixCorpus(
        folder,
        hums.stream()
            .map(hum -> new HumCorpus.LabelledHum(hum.set(), hum.file(), hum.source() + ".wav"))
            .toList());
  }

  private static void render(Path midi, int program, Path wav) {
    Melody melody =
        Melody.of(
            MelodySelection.of(ArrangementCorpus.readMidi(midi)).melody().notes().stream()
                .filter(note -> note.endSeconds() < MAX_SECONDS)
                .toList());
    Recording lead =
        ExternalPrograms.render(melody, program, ExternalPrograms.LARGE_FONT, SAMPLE_RATE);
    Recording backing =
        ExternalPrograms.render(
            BackingTrack.of(melody), ExternalPrograms.LARGE_FONT, SAMPLE_RATE, lead.seconds());
    try {
      Files.write(wav, WavWriter.bytes(RoomSimulator.mix(lead, backing, 0)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
