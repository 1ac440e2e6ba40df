package org.earworm.melody.rank;

import java.util.List;
import org.earworm.melody.Melody;

/** A song, as far as it takes to tell whether another is a version of it. */
public interface Namesake {
  long number();

  /** Its likeliest melody first. */
  List<Melody> lines();

  /** A hash of its title's words. */
  int titleWords();

  /** The same for its artist; zero if none was stated. */
  int artistWords();
}
