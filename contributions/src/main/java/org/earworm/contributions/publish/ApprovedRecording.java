package org.earworm.contributions.publish;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.earworm.audio.extract.ReferenceRecording;
import org.earworm.audio.file.AudioFiles;
import org.earworm.files.FileErrors;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.manifest.FileRecord;
import org.earworm.index.manifest.FileRecords;
import org.earworm.index.song.IndexEntry;
import org.earworm.index.song.SongLabel;
import org.earworm.index.song.SongMetadata;
import org.earworm.index.store.IndexStore;
import org.earworm.index.store.IndexUpdate;
import org.earworm.melody.BadInputException;
import org.earworm.melody.pack.RecordingFeatures;
import org.earworm.melody.pack.SongOrigin;

/**
 * An approved contribution, ready to be indexed. Its id does not depend on the location of its
 * file.
 *
 * @param songId the id of the catalog song that was sung; empty if only the label identifies the
 *     song
 */
public record ApprovedRecording(String id, Path file, SongLabel label, String songId) {
  /** The prefix of every contributed recording's source. */
  private static final String SOURCE_PREFIX = "contributions/";

  /**
   * Makes the index hold exactly these contributed recordings, in one commit. Returns an error
   * message for each recording that cannot be read.
   */
  public static List<String> publish(List<ApprovedRecording> recordings, IndexStore index)
      throws IOException {
    try (IndexUpdate update = index.beginUpdate()) {
      Set<FileRecord> records =
          recordings.stream().map(ApprovedRecording::record).collect(Collectors.toSet());
      for (FileRecord old : contributed(update.records())) {
        if (!records.contains(old)) {
          update.removeFile(old);
        }
      }
      List<String> errors =
          recordings.parallelStream()
              .filter(
                  recording ->
                      !update
                          .records()
                          .get(recording.record().file())
                          .equals(Optional.of(recording.record())))
              .flatMap(recording -> recording.put(update).stream())
              .toList();
      update.commit();
      return errors;
    }
  }

  /**
   * Rejects an index that holds contributed recordings, since a new contributions folder would drop
   * them all.
   */
  public static void requireNoneIndexed(IndexStore index) throws IOException {
    Optional<FileRecord> contributed =
        index.queryManifest(ApprovedRecording::contributed).stream().findAny();
    if (contributed.isPresent()) {
      FileLocation folder = contributed.get().collection().parent();
      throw new BadInputException(
          "The index holds contributions from "
              + folder
              + ". Give that folder, or drop them with: earworm remove "
              + folder);
    }
  }

  static List<FileRecord> contributed(FileRecords records) {
    return records.withKeys(Set.of(FileRecord.listingKey(FileRecord.CONTRIBUTION)));
  }

  private FileRecord record() {
    FileLocation location = FileLocation.of(file);
    return FileRecord.of(
        location,
        location.parent(),
        id,
        FileRecord.CONTRIBUTION + " " + SongMetadata.idOf(label + songId),
        List.of(id));
  }

  private Optional<String> put(IndexUpdate update) {
    ReferenceRecording reference;
    try {
      reference = ReferenceRecording.of(AudioFiles.read(file), Optional.of(SongOrigin.SOLO));
    } catch (IOException | BadInputException e) {
      return Optional.of(file + ": " + FileErrors.explain(e));
    }
    RecordingFeatures features =
        reference.features().namedFor(songId.isEmpty() ? 0 : HexFormat.fromHexDigitsToLong(songId));
    try {
      update.put(
          IndexEntry.of(
              new SongMetadata(id, SOURCE_PREFIX + id + ".wav", label),
              "",
              List.of(reference.melody()),
              features));
      update.putRecord(record());
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
