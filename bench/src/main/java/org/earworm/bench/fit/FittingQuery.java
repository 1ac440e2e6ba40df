package org.earworm.bench.fit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.extract.SoloAnalysis;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.bench.corpus.InterferenceCorpus;
import org.earworm.bench.sound.Interference;
import org.earworm.bench.sound.PoorSinger;
import org.earworm.bench.sound.RoomCondition;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.QueryLength;

/** A real hum that a fit may use, as the front end hears it in quiet or in noise. */
record FittingQuery(HumCorpus.LabelledHum hum, PitchAndOnsets performance) {
  /** Hums take these conditions in turn. */
  private static final List<RoomCondition> CONDITIONS =
      List.of(
          RoomCondition.CLEAN,
          RoomCondition.TALKER_0,
          RoomCondition.MUSIC_5,
          RoomCondition.CLEAN,
          RoomCondition.ROOM,
          RoomCondition.MUSIC_0,
          RoomCondition.CROWD);

  /** Each hum is used this many times, in different conditions. */
  private static final int COPIES = 3;

  /** The few hums that may start within a song are used more often. */
  private static final int MID_SONG_COPIES = 9;

  /** One query in this many gets the errors of a {@link PoorSinger}. */
  private static final int POOR_SINGER_STRIDE = 3;

  static List<FittingQuery> all(Path data) throws IOException {
    return withPoorSingers(of(HumCorpus.forFitting(data), data));
  }

  private static List<FittingQuery> withPoorSingers(List<FittingQuery> queries) {
    List<FittingQuery> changed = new ArrayList<>(queries);
    Random random = new Random(1);
    for (int i = 0; i < queries.size(); i += POOR_SINGER_STRIDE) {
      FittingQuery query = queries.get(i);
      changed.set(i, new FittingQuery(query.hum, PoorSinger.imitate(query.performance, random)));
    }
    return changed.stream().filter(FittingQuery::hasEnoughNotes).toList();
  }

  private static List<FittingQuery> of(List<HumCorpus.LabelledHum> distinct, Path data) {
    List<HumCorpus.LabelledHum> hums = new ArrayList<>();
    for (HumCorpus.LabelledHum hum : distinct) {
      hums.addAll(Collections.nCopies(hum.set().equals("ioacas") ? MID_SONG_COPIES : COPIES, hum));
    }
    Interference sounds = new Interference(InterferenceCorpus.forFitting(data));
    return IntStream.range(0, hums.size())
        .parallel()
        .mapToObj(
            i -> {
              RoomCondition condition = CONDITIONS.get(i % CONDITIONS.size());
              Recording sound = condition.apply(hums.get(i).recording(), sounds, i);
              return new FittingQuery(
                  hums.get(i), SoloAnalysis.of(sound, Instrument.ANY).performance());
            })
        .filter(FittingQuery::hasEnoughNotes)
        .toList();
  }

  private boolean hasEnoughNotes() {
    return performance.melody().size() >= QueryLength.MIN_NOTES;
  }
}
