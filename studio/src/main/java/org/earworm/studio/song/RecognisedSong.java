package org.earworm.studio.song;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.earworm.index.song.StoredSong;
import org.earworm.melody.Melody;
import org.earworm.melody.Verdict;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.QueryLength;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.searcher.candidate.PreparedQuery;
import org.earworm.searcher.engine.SearchEngine;
import org.earworm.searcher.engine.SearchOptions;
import org.earworm.searcher.engine.SearchQuery;
import org.earworm.studio.Take;
import org.earworm.studio.harmony.Chord;
import org.earworm.studio.rate.ScoreComparison;
import org.earworm.studio.rhythm.Bar;

/**
 * The song that a take is of, with its score's bars and chords moved to the take's time and key.
 *
 * @param bars those that hold the take's notes
 * @param chords by their time in the take
 * @param coversTake whether the song accounts for nearly all of the take, so that its bars fit
 */
public record RecognisedSong(
    ScoreComparison comparison,
    List<Bar> bars,
    NavigableMap<Double, Chord> chords,
    boolean coversTake) {

  private static final int MIN_PAIRS = 4;

  /** Beyond the notes that are aligned, the singer's beat is followed for no longer than this. */
  private static final double MAX_UNALIGNED_SECONDS = 5;

  /**
   * Searches for a take's song. Returns empty unless the take is a recording, and the best match is
   * sure and has a score among its versions.
   */
  public static Optional<RecognisedSong> of(Take take, SearchEngine searcher) {
    Optional<PitchAndOnsets> sung =
        take.recorded()
            .map(Take.RecordedTake::pitchAndOnsets)
            .filter(heard -> heard.melody().size() >= QueryLength.MIN_NOTES);
    if (sung.isEmpty()) {
      return Optional.empty();
    }
    return searcher
        .search(SearchQuery.of(PreparedQuery.audio(sung.get())), new SearchOptions(1))
        .rows()
        .stream()
        .filter(row -> row.verdict() == Verdict.SURE)
        .flatMap(row -> row.ranked().group().all())
        .filter(version -> version.song().features().origin() == SongOrigin.SCORE)
        .findFirst()
        .flatMap(version -> of(take, version.song(), version.hit().line().notes().unpack()));
  }

  /** Aligns a recorded take with one line of a song. */
  public static Optional<RecognisedSong> of(Take take, StoredSong song, Melody line) {
    ScoreComparison comparison =
        ScoreComparison.of(take.recorded().orElseThrow().pitchAndOnsets(), song.metadata(), line);
    List<ScoreComparison.NoteAssessment> notes = comparison.notes();
    if (notes.size() < MIN_PAIRS) {
      return Optional.empty();
    }
    double[] sung = notes.stream().mapToDouble(note -> note.sung().onsetSeconds()).toArray();
    TimeWarp warp =
        new TimeWarp(
            notes.stream().mapToDouble(note -> note.written().onsetSeconds()).toArray(), sung);
    SongBars written = SongBars.of(song, line);
    int semitones =
        (int)
            Math.round(
                notes.get(0).targetSemitones()
                    - notes.get(0).written().pitchSemitones()
                    - take.tuningSemitones());
    NavigableMap<Double, Chord> chords = new TreeMap<>();
    written
        .symbols()
        .forEach(
            (seconds, symbol) ->
                Chord.ofSymbol(symbol)
                    .ifPresent(
                        chord -> chords.put(warp.toTake(seconds), chord.transpose(semitones))));
    double first = take.melody().note(0).onsetSeconds();
    double last = take.melody().note(take.melody().size() - 1).onsetSeconds();
    List<Bar> bars =
        written.bars().stream()
            .map(
                bar ->
                    new Bar(bar.beatsSeconds().stream().map(warp::toTake).toList(), bar.compound()))
            .toList();
    return Optional.of(
        new RecognisedSong(
            comparison,
            around(bars, first, last),
            chords,
            Math.max(sung[0] - first, last - sung[sung.length - 1]) <= MAX_UNALIGNED_SECONDS));
  }

  /** Keeps the bars from the first onset to the last, and adds more where the song runs out. */
  private static List<Bar> around(List<Bar> all, double first, double last) {
    Deque<Bar> bars = new ArrayDeque<>(all);
    while (bars.getFirst().seconds(-0.25) > first) {
      bars.addFirst(repeated(bars.getFirst(), -1));
    }
    while (bars.getLast().seconds(bars.getLast().beats() - 0.25) <= last) {
      bars.addLast(repeated(bars.getLast(), 1));
    }
    return bars.stream()
        .filter(
            bar ->
                bar.seconds(bar.beats() - 0.25) > first
                    && bar.seconds(-0.25) <= last
                    && bar.endSeconds() > 0.02)
        .toList();
  }

  private static Bar repeated(Bar bar, int barsLater) {
    double length = Math.max(0.5, bar.endSeconds() - bar.startSeconds());
    double start = barsLater < 0 ? bar.startSeconds() - length : bar.endSeconds();
    return Bar.even(start, start + length, bar.beats(), bar.compound());
  }

  /** Returns the bar whose metre most of the take is in. */
  public Bar typicalBar() {
    return bars.stream().sorted(Comparator.comparingInt(Bar::beats)).toList().get(bars.size() / 2);
  }
}
