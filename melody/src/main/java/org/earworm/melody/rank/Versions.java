package org.earworm.melody.rank;

import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.Phrases;
import org.earworm.melody.pack.Line;
import org.earworm.melody.pack.Medium;
import org.jspecify.annotations.Nullable;

/**
 * Folds the versions of a song into one row, that of the best. Two songs are versions if they have
 * a title and some music in common, and state no different artists. A recording need share no music
 * if a person has said which song it is, since no two are heard as the same notes. It is for one
 * search, and compares only as many songs as rows are asked for.
 */
public final class Versions<S extends Namesake> {
  private static final int PHRASE_STEPS = 6;

  /** The share of one song's melody that must be somewhere in the other. */
  private static final double MELODY_SHARE = 0.3;

  /**
   * Two sequencers write a band's parts so differently that this share of them all will do. Each
   * test is passed by under 1% of unrelated pop arrangements.
   */
  private static final double BAND_SHARE = 0.05;

  private static final int BAND_LINES = 3;

  /** Songs are read ahead for this many of the best hits, since each read may be a request. */
  private static final int READ_AHEAD = 16;

  /** A hit, and its song. */
  public record Version<S>(Hit hit, S song) {}

  /** One song: its best version, and its others. */
  public record Row<S>(Version<S> best, List<Version<S>> others) {
    public Stream<Version<S>> all() {
      return Stream.concat(Stream.of(best), others.stream());
    }
  }

  private record Music(Phrases melody, Phrases all, int lines) {
    boolean hasMelodyIn(Music other) {
      return melody.shareIn(other.all) >= MELODY_SHARE;
    }

    boolean hasPartsIn(Music other) {
      return all.shareIn(other.all) >= BAND_SHARE;
    }
  }

  private final Function<List<Line>, List<S>> reader;
  private final List<Hit> hits;
  private final BitSet folded = new BitSet();
  private final Map<Long, S> songs = new HashMap<>();
  private final Map<Long, Music> phrases = new HashMap<>();

  private Versions(Function<List<Line>, List<S>> reader, List<Hit> hits) {
    this.reader = reader;
    this.hits = hits;
  }

  /**
   * The rows of some hits, best first, each made when it is needed. A song that has left the index
   * meanwhile is passed over.
   *
   * @param reader gives the songs of some lines
   */
  public static <S extends Namesake> Stream<Row<S>> fold(
      List<Hit> hits, Function<List<Line>, List<S>> reader) {
    Versions<S> versions = new Versions<>(reader, hits);
    return IntStream.range(0, hits.size())
        .filter(rank -> !versions.folded.get(rank))
        .mapToObj(versions::row)
        .filter(Optional::isPresent)
        .map(Optional::get);
  }

  private Optional<Row<S>> row(int rank) {
    Line line = hits.get(rank).line();
    int[] namesakes =
        IntStream.range(rank + 1, hits.size())
            .filter(later -> line.mayShareTitle(hits.get(later).line()) && !folded.get(later))
            .toArray();
    int ahead = song(rank) == null ? Math.min(hits.size(), 2 * rank + READ_AHEAD) : rank;
    read(IntStream.concat(IntStream.range(rank, ahead), IntStream.of(namesakes)));
    S best = song(rank);
    if (best == null) {
      return Optional.empty();
    }
    List<Version<S>> others = new ArrayList<>();
    S anchor = best;
    for (int later : namesakes) {
      S other = song(later);
      if (other != null && areVersions(anchor, other)) {
        // One recording must not join two scores that have only their title in common.
        anchor = isRecording(anchor) && !isRecording(other) ? other : anchor;
        folded.set(later);
        others.add(new Version<>(hits.get(later), other));
      }
    }
    return Optional.of(new Row<>(new Version<>(hits.get(rank), best), others));
  }

  private @Nullable S song(int rank) {
    return songs.get(hits.get(rank).line().song());
  }

  private void read(IntStream ranks) {
    List<Line> lines =
        ranks
            .distinct()
            .filter(rank -> song(rank) == null)
            .mapToObj(rank -> hits.get(rank).line())
            .collect(toList());
    reader.apply(lines).forEach(each -> songs.put(each.number(), each));
  }

  private boolean areVersions(S one, S other) {
    if (isSungFor(one, other) || isSungFor(other, one)) {
      return true;
    }
    boolean sameTitle = one.titleWords() == other.titleWords();
    boolean credited = one.artistWords() != 0 && other.artistWords() != 0;
    if (credited && one.artistWords() != other.artistWords()) {
      return false;
    } else if (sameTitle && (isVouchedFor(one, credited) || isVouchedFor(other, credited))) {
      return true;
    }
    Music ours = music(one);
    Music theirs = music(other);
    boolean likely =
        sameTitle && (credited || Math.min(ours.lines(), theirs.lines()) >= BAND_LINES);
    return ours.hasMelodyIn(theirs)
        || theirs.hasMelodyIn(ours)
        || (likely && ours.hasPartsIn(theirs) && theirs.hasPartsIn(ours));
  }

  private static boolean isRecording(Namesake song) {
    return song.imprint().medium() != Medium.SCORE;
  }

  private static boolean isSungFor(Namesake recording, Namesake other) {
    long song = recording.imprint().song();
    return song != 0 && (song == other.number() || song == other.imprint().song());
  }

  /** Whether its title alone says which song it is, as that of "Track 1" does not. */
  private static boolean isVouchedFor(Namesake song, boolean bothCredited) {
    return isRecording(song)
        && song.imprint().song() == 0
        && (song.imprint().named() || bothCredited);
  }

  private Music music(S stored) {
    return phrases.computeIfAbsent(
        stored.number(),
        unused -> {
          List<Melody> lines = stored.lines();
          Phrases all = new Phrases(PHRASE_STEPS);
          lines.forEach(all::add);
          return new Music(new Phrases(PHRASE_STEPS).add(lines.get(0)), all, lines.size());
        });
  }
}
