package org.earworm.index.song;

import java.util.Base64;
import java.util.List;
import java.util.function.UnaryOperator;
import org.earworm.audio.extract.ReferenceRecording;
import org.earworm.index.store.IndexFormat;
import org.earworm.melody.Melody;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.melody.pack.PackedSong;
import org.earworm.melody.pack.RankableSong;
import org.earworm.melody.pack.RecordingFeatures;
import org.earworm.symbolic.text.TextNormalizer;

/** A song read from an index. Its lines are ordered with the likeliest melody first. */
public record StoredSong(
    SongMetadata metadata, List<IndexedMelody> packedLines, RecordingFeatures features)
    implements RankableSong {
  /**
   * Reads a song from the stored fields that {@link IndexEntry#fields} returns.
   *
   * @param field returns a stored field's text; empty if the song lacks it
   */
  public static StoredSong of(UnaryOperator<String> field, List<IndexedMelody> lines) {
    return new StoredSong(
        SongMetadata.of(field),
        lines,
        RecordingFeatures.decode(Base64.getDecoder().decode(field.apply(IndexFormat.FEATURES))));
  }

  @Override
  public int titleHash() {
    return TextNormalizer.joined(metadata.label().title()).hashCode();
  }

  @Override
  public int artistHash() {
    return metadata.label().credited()
        ? TextNormalizer.stem(metadata.label().artist()).hashCode()
        : 0;
  }

  @Override
  public double popularity() {
    return metadata.label().fields().popularity().orElse(0);
  }

  /** Returns the line that is likeliest to be the melody. */
  public Melody melody() {
    return packedLines.get(0).notes().unpack();
  }

  /** Returns what was heard of a recording. */
  public ReferenceRecording hearing() {
    return new ReferenceRecording(lines(), features.unnamed());
  }

  /** Converts this song for a catalog pack. */
  public PackedSong packed() {
    return new PackedSong(
        metadata.label().title(),
        metadata.label().artist(),
        titleHash(),
        artistHash(),
        packedLines,
        features);
  }
}
