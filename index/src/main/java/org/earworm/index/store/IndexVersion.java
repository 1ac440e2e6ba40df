package org.earworm.index.store;

import org.earworm.melody.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * The format version of an index. Every version up to {@link #CURRENT} opens for search, and is
 * upgraded by the next write. docs/internals/compatibility.md says how to add one.
 */
public record IndexVersion(int number) {
  public static final IndexVersion CURRENT = new IndexVersion(3);

  /**
   * Parses the version that an index states.
   *
   * @param location where the index is, for messages
   * @throws BadInputException if the index is not Earworm's, or is from a later release
   */
  public static IndexVersion of(String location, @Nullable String versionText) {
    if (versionText == null) {
      throw new BadInputException(
          location + " holds another program's index. Choose another place.");
    } else if (!versionText.matches("\\d{1,9}") || Integer.parseInt(versionText) > CURRENT.number) {
      throw new BadInputException(
          "The index in %s is from a later release: it has format %s, and this one reads up to format %s. Update Earworm."
              .formatted(location, versionText, CURRENT));
    }
    return new IndexVersion(Integer.parseInt(versionText));
  }

  public boolean isOutdated() {
    return number < CURRENT.number;
  }

  @Override
  public String toString() {
    return String.valueOf(number);
  }
}
