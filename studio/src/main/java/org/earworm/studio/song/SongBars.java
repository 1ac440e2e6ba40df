package org.earworm.studio.song;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import org.earworm.index.song.ChartText;
import org.earworm.index.song.StoredSong;
import org.earworm.melody.Melody;
import org.earworm.studio.rhythm.Bar;
import org.earworm.studio.rhythm.BarEstimator;
import org.earworm.studio.rhythm.BarHypothesis;
import org.earworm.studio.rhythm.MetreEstimate;
import org.earworm.studio.rhythm.OnsetModel.MetreClass;
import org.earworm.studio.rhythm.TimingOptions;
import org.earworm.studio.rhythm.WrittenBars;
import org.earworm.symbolic.score.MeasureChart;
import org.earworm.symbolic.score.Metre;
import org.earworm.symbolic.score.SongFields;

/**
 * The bars and chord symbols of an indexed song, on its own timeline.
 *
 * @param symbols by their time in seconds
 */
public record SongBars(List<Bar> bars, NavigableMap<Double, String> symbols) {
  /** Takes the bars from the score. Those that it does not state are estimated from the melody. */
  public static SongBars of(StoredSong song, Melody melody) {
    Optional<MeasureChart> chart = ChartText.decode(song.metadata().chart());
    NavigableMap<Double, String> symbols = new TreeMap<>();
    chart.ifPresent(
        written ->
            written
                .symbols()
                .forEach((beat, symbol) -> symbols.put(written.tempo().seconds(beat), symbol)));
    List<BarHypothesis> hypotheses =
        chart
            .map(
                written ->
                    WrittenBars.of(
                        written,
                        song.lines().stream().flatMap(line -> line.notes().stream()).toList(),
                        melody,
                        beatsIfUnstated(song, melody)))
            .filter(found -> !found.isEmpty())
            .orElseGet(
                () ->
                    BarEstimator.of(
                        melody,
                        new TimingOptions(
                            OptionalDouble.empty(), statedBeats(song), OptionalDouble.empty())));
    return new SongBars(hypotheses.get(0).bars(), symbols);
  }

  private static Optional<Metre> statedMetre(StoredSong song) {
    return Optional.ofNullable(song.metadata().label().fields().values().get(SongFields.METRE))
        .flatMap(Metre::parse);
  }

  private static OptionalInt statedBeats(StoredSong song) {
    return statedMetre(song).stream()
        .filter(metre -> !metre.isCompound())
        .mapToInt(metre -> metre.count() == 3 ? 3 : 4)
        .findFirst();
  }

  private static OptionalInt beatsIfUnstated(StoredSong song, Melody melody) {
    return statedMetre(song).isPresent()
        ? OptionalInt.empty()
        : OptionalInt.of(
            MetreEstimate.of(melody, Set.of(MetreClass.THREE, MetreClass.FOUR)).metre().beats);
  }
}
