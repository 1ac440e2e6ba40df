package org.earworm.bench.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.hearing.Listener;
import org.earworm.bench.corpus.Arrangements;
import org.earworm.bench.corpus.Catalogs;
import org.earworm.bench.corpus.Folders;
import org.earworm.bench.corpus.Hums;
import org.earworm.bench.corpus.PlayedPop;
import org.earworm.bench.corpus.PlayedPop.Rendering;
import org.earworm.bench.corpus.PopSongs;
import org.earworm.bench.sound.Programs;
import org.earworm.bench.sound.Room;
import org.earworm.indexer.midi.MidiWriter;
import org.earworm.indexer.score.Part;
import org.earworm.indexer.vocal.TopLine;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Query;

/**
 * Figures on instruments: rendered pop melodies, and the real players of Bach10 (Duan and Pardo).
 */
public final class PlayedFigures {
  private static final int RENDERINGS = 150;
  private static final int EXCERPT_SECONDS = 15;
  private static final int EXCERPT_HOP_SECONDS = 4;

  /** As the files name them, from the top voice down. */
  private static final List<String> PLAYERS = List.of("violin", "clarinet", "saxphone", "bassoon");

  private PlayedFigures() {}

  public static Map<String, Double> measure(Catalogs catalogs) throws IOException {
    List<Rendering> clean = PlayedPop.renderings(catalogs.data(), RENDERINGS);
    List<Rendering> inRoom = clean.parallelStream().map(PlayedFigures::inRoom).toList();
    Map<String, Double> figures = new LinkedHashMap<>();
    try (MelodySearcher searcher =
        MelodySearcher.open(catalogs.index("pop", PopSongs.folder(catalogs.data())))) {
      measure("rendered", clean, searcher, figures);
      measure("echo and noise", inRoom, searcher, figures);
    }
    figures.put("real instruments: top-1", chorales(catalogs));
    return figures;
  }

  private static void measure(
      String name,
      List<Rendering> renderings,
      MelodySearcher searcher,
      Map<String, Double> figures) {
    List<Trial> trials =
        renderings.parallelStream()
            .map(
                each ->
                    new Trial(
                        Query.recording(each.take().recording(), Instrument.ANY), each.source()))
            .toList();
    NoteTally tally =
        NoteTally.of(renderings.stream().map(Rendering::take).toList(), Listener.fitted());
    figures.put(name + ": top-1", Trial.top(1, trials, searcher));
    figures.put(name + ": onset F", tally.onsetF());
    figures.put(name + ": wrong pitches", tally.wrongPitchShare());
  }

  private static Rendering inRoom(Rendering dry) {
    Random random = new Random(dry.source().hashCode());
    Recording wet =
        Room.addNoise(Room.reverberate(dry.take().recording(), 0.5, 6, random), 15, 0, random);
    return new Rendering(dry.take().withSound(wet), dry.source());
  }

  private static double chorales(Catalogs catalogs) throws IOException {
    Path voices = Files.createDirectories(catalogs.scratch().resolve("voices"));
    List<Trial> trials = new ArrayList<>();
    for (Path score : Folders.find(catalogs.data().resolve("recordings/played"), ".mid")) {
      List<Part> parts = Arrangements.read(score).parts();
      for (int voice = 0; voice < PLAYERS.size(); voice++) {
        Path played = Folders.beside(score, "-" + PLAYERS.get(voice) + ".ogg");
        String source = played.getFileName() + ".mid";
        MidiWriter.write(TopLine.of(parts.get(voice)), 0, voices.resolve(source));
        excerpts(Programs.decode(played))
            .forEach(
                excerpt -> trials.add(new Trial(Query.recording(excerpt, Instrument.ANY), source)));
      }
    }
    try (MelodySearcher searcher =
        MelodySearcher.open(catalogs.index("chorales", Hums.catalog(catalogs.data()), voices))) {
      return Trial.top(1, trials, searcher);
    }
  }

  private static List<Recording> excerpts(Recording whole) {
    int rate = whole.sampleRate();
    List<Recording> excerpts = new ArrayList<>();
    for (int start = 1; start + EXCERPT_SECONDS <= whole.seconds(); start += EXCERPT_HOP_SECONDS) {
      excerpts.add(
          new Recording(
              Arrays.copyOfRange(whole.samples(), start * rate, (start + EXCERPT_SECONDS) * rate),
              rate));
    }
    return excerpts;
  }
}
