package org.earworm.indexer.vocal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.earworm.indexer.score.Arrangement;
import org.earworm.indexer.score.Part;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.Phrases;

/**
 * What is indexed of a song, and why.
 *
 * @param parts every part, the likeliest melody first and the drums last
 * @param lines the likeliest melody first; none if there are only drums
 */
public record Lineup(List<Choice> parts, List<Melody> lines) {
  /** The melody and its runners-up. A riff, a relay and an upper voice may come on top. */
  private static final int MAX_PARTS = 4;

  private static final int MIN_NOTES = 5;
  private static final int PHRASE_STEPS = 5;

  /** A part adds nothing if this share of its phrases are in one that is indexed. */
  private static final double DOUBLED_SHARE = 0.9;

  /** What becomes of a part. */
  public enum Role {
    MELODY,
    RUNNER_UP,
    /** It carries the melody while the first part rests. */
    RELAY,
    RIFF,
    /** Its notes are indexed through another part. */
    DOUBLE,
    UNUSED,
    DRUMS;

    /** Its name for people and in JSON. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean isIndexed() {
      return this != UNUSED && this != DRUMS;
    }
  }

  /**
   * The verdict on a part.
   *
   * @param melodyScore the probability that it is the melody
   * @param reasons the points that each trait and hint gives it over the song's mean part
   */
  public record Choice(Part part, Role role, double melodyScore, Map<String, Double> reasons) {}

  public static Lineup of(Arrangement music) {
    return of(music, MelodyModel.FITTED);
  }

  public static Lineup of(Arrangement music, MelodyModel model) {
    return of(music, Rating.of(new Band(music), music.lyrics(), model));
  }

  /** The lineup in which a person has chosen the melody's part. */
  public static Lineup led(Arrangement music, Predicate<Part> chosen) {
    return of(
        music,
        Rating.of(new Band(music), music.lyrics(), MelodyModel.FITTED).stream()
            .sorted(Comparator.comparing(rating -> !chosen.test(rating.voice().part)))
            .toList());
  }

  private static Lineup of(Arrangement music, List<Rating> ratings) {
    Casting casting = new Casting();
    casting.cast(ratings.stream().map(Rating::voice).toList());
    Stream<Choice> pitched =
        ratings.stream()
            .map(
                each ->
                    new Choice(
                        each.voice().part,
                        casting.role(each.voice()),
                        each.probability(),
                        each.reasons()));
    Stream<Choice> drums =
        music.parts().stream()
            .filter(part -> part.sound().drums())
            .map(part -> new Choice(part, Role.DRUMS, 0, Map.of()));
    return new Lineup(
        Stream.concat(pitched, drums).toList(), casting.lines.stream().distinct().toList());
  }

  /**
   * The likeliest melody.
   *
   * @throws BadInputException if there is none
   */
  public Melody melody() {
    if (lines.isEmpty()) {
      throw new BadInputException(lack());
    }
    return lines.get(0);
  }

  /** Why there is no melody, if there is none. */
  public String lack() {
    return parts.isEmpty() ? "It holds no notes." : "It holds only drums.";
  }

  /** Gives the parts their roles, and gathers their lines. */
  private static final class Casting {
    private final Map<Voice, Role> roles = new HashMap<>();
    private final List<Melody> lines = new ArrayList<>();
    private final List<Phrases> taken = new ArrayList<>();

    Role role(Voice voice) {
      return roles.getOrDefault(voice, Role.UNUSED);
    }

    void cast(List<Voice> ranked) {
      if (ranked.isEmpty()) {
        return;
      }
      Voice lead = ranked.get(0);
      List<Voice> others = ranked.subList(1, ranked.size());
      roles.put(lead, Role.MELODY);
      lines.add(lead.line);
      if (UpperVoice.suits(lead)) {
        // In a band, chords under a melody are harmony. With two hands, they are accompaniment.
        lines.add(ranked.size() <= 2 ? 0 : 1, UpperVoice.of(lead.part));
      }
      if (!others.isEmpty()) {
        castOthers(lead, others);
      }
    }

    private void castOthers(Voice lead, List<Voice> others) {
      taken.add(new Phrases(PHRASE_STEPS).add(lead.line));
      Set<Voice> relays = new HashSet<>();
      Relay.of(lines.get(0), others, relays)
          .ifPresent(
              relay -> {
                lines.add(relay);
                taken.add(new Phrases(PHRASE_STEPS).add(relay));
              });
      int parts = 1;
      for (Voice voice : others) {
        if (parts < MAX_PARTS && take(voice, Role.RUNNER_UP)) {
          parts++;
        }
      }
      relays.stream()
          .filter(voice -> role(voice) != Role.RUNNER_UP)
          .forEach(voice -> roles.put(voice, Role.RELAY));
      others.stream()
          .filter(voice -> role(voice) == Role.UNUSED && catchiness(voice) > 0)
          .max(Comparator.comparingDouble(Casting::catchiness))
          .ifPresent(riff -> take(riff, Role.RIFF));
    }

    private boolean take(Voice voice, Role role) {
      if (voice.size() < MIN_NOTES) {
        return false;
      }
      Phrases phrases = new Phrases(PHRASE_STEPS).add(voice.line);
      if (taken.stream().anyMatch(earlier -> phrases.shareIn(earlier) >= DOUBLED_SHARE)) {
        roles.put(voice, Role.DOUBLE);
        return false;
      }
      roles.put(voice, role);
      taken.add(phrases);
      lines.add(voice.line);
      return true;
    }

    /** A riff is a figure of several pitches that is played again and again, loudly. */
    private static double catchiness(Voice voice) {
      double repetition = Math.max(0, 0.5 - voice.novelty(4));
      double movement =
          Math.max(0, Math.min(2.5, voice.pitchCounts.entropyBits()) - 1.5)
              * voice.intervalCounts.share(1, 7);
      return voice.playingSeconds * voice.loudness() * repetition * movement;
    }
  }
}
