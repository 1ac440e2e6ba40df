package org.earworm.index.song;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.earworm.audio.file.TimeRange;

/**
 * What is needed to show and play a song that is a recording. A missing text is empty.
 *
 * @param member its path inside an archive
 * @param range where it lies in its file
 * @param mediaType the type with which browsers play the file as it is; empty if they cannot
 * @param cover {@link #EMBEDDED_COVER}, or the name of a picture beside the file
 * @param hearingKey changes whenever hearing it again could give other notes; empty for a score, a
 *     contribution, or a recording from index format 1
 */
public record SongMedia(
    String album,
    String member,
    TimeRange range,
    String mediaType,
    String cover,
    String hearingKey) {
  public static final SongMedia NONE = new SongMedia("", "", TimeRange.WHOLE, "", "", "");

  /** No file has this name. */
  public static final String EMBEDDED_COVER = "/";

  public boolean isPlayable() {
    return !hearingKey.isEmpty();
  }

  /** Returns the stored fields that are not empty, by name. */
  public Map<String, String> fields() {
    String times =
        range.equals(TimeRange.WHOLE) ? "" : range.fromSeconds() + " " + range.toSeconds();
    Map<String, String> fields =
        new TreeMap<>(
            Map.of(
                "album", album,
                "member", member,
                "range", times,
                "mediaType", mediaType,
                "cover", cover,
                "hearingKey", hearingKey));
    fields.values().removeIf(String::isEmpty);
    return fields;
  }

  /** Reads what {@link #fields} returns. A missing field reads as empty. */
  public static SongMedia of(UnaryOperator<String> field) {
    String[] times = field.apply("range").split(" ", -1);
    return new SongMedia(
        field.apply("album"),
        field.apply("member"),
        times.length == 2
            ? new TimeRange(Double.parseDouble(times[0]), Double.parseDouble(times[1]))
            : TimeRange.WHOLE,
        field.apply("mediaType"),
        field.apply("cover"),
        field.apply("hearingKey"));
  }
}
