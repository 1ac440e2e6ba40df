package org.earworm.indexer.source;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.lucene.util.IOSupplier;
import org.earworm.audio.extract.ReferenceRecording;
import org.earworm.index.manifest.FileLocation;
import org.earworm.indexer.companion.CompanionFolder;
import org.earworm.indexer.companion.Companions;
import org.earworm.indexer.source.ParsedSong.SongPosition;
import org.earworm.melody.pack.SongOrigin;

/**
 * What a file is read with, besides its own bytes. A score needs only the first.
 *
 * @param contentHash identifies the file's bytes
 * @param statedOrigin whether it is a solo or a mix, unless its catalog row says
 */
public record ReadingContext(
    NumberedFiles isAmongNumbered,
    Supplier<Companions> companions,
    String contentHash,
    Optional<SongOrigin> statedOrigin,
    EarlierHearings earlier) {
  /** Supplies what an index has already heard, so that it need not be heard again. */
  public interface EarlierHearings {
    /** For a file that is read outside any index. */
    EarlierHearings NONE =
        new EarlierHearings() {
          @Override
          public String soundHashOf(Path recording) {
            return "";
          }

          @Override
          public ReferenceRecording recall(
              SongPosition position, HearingKeys keys, IOSupplier<ReferenceRecording> hearing)
              throws IOException {
            return hearing.get();
          }
        };

    /** Returns the {@link SoundHash} of the file that is being read, or of an unpacked member. */
    String soundHashOf(Path recording) throws IOException;

    /** Returns what was heard under either key, or else hears the song, and keeps the result. */
    ReferenceRecording recall(
        SongPosition position, HearingKeys keys, IOSupplier<ReferenceRecording> hearing)
        throws IOException;
  }

  /**
   * A song's {@link SongMedia#hearingKey}.
   *
   * @param byBytes the key that index format 2 gave it, which a change of tags changes
   */
  public record HearingKeys(String bySound, String byBytes) {}

  /** Returns the context of a file that is read outside any index. */
  static ReadingContext of(Path file) {
    FileLocation location = FileLocation.of(file.toAbsolutePath().normalize());
    return new ReadingContext(
        NumberedFiles.in(location.parent()),
        () -> CompanionFolder.of(location.parent()).companionsOf(location.name()),
        "",
        Optional.empty(),
        EarlierHearings.NONE);
  }
}
