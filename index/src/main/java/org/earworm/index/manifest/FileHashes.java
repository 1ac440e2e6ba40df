package org.earworm.index.manifest;

import java.io.IOException;
import java.nio.file.Path;
import org.earworm.audio.file.SoundHash;
import org.earworm.files.FileErrors;

/**
 * What a file is recognised by after a move. A hash that is unknown is empty.
 *
 * @param bytes its {@link ContentHash}
 * @param sound a recording's {@link SoundHash}, which its tags do not affect
 */
public record FileHashes(String bytes, String sound) {
  public static final FileHashes UNKNOWN = new FileHashes("", "");

  /** Returns these hashes with that of the bytes, for which the file is read if it is unknown. */
  public FileHashes withBytesOf(Path file) throws IOException {
    return bytes.isEmpty() ? new FileHashes(ContentHash.of(file), sound) : this;
  }

  public FileHashes withSoundOf(Path file) throws IOException {
    if (!sound.isEmpty()) {
      return this;
    }
    FileErrors.requireFile(file);
    return new FileHashes(bytes, SoundHash.of(file));
  }

  /**
   * Adds what is known of a file that was found to be this one. The same sound may have other tags.
   */
  public FileHashes completedFrom(FileHashes same) {
    return new FileHashes(bytes, sound.isEmpty() ? same.sound : sound);
  }

  /** Returns the {@link SongSignature#content} of the file's songs. */
  public long content() {
    return SongSignature.contentOf(sound.isEmpty() ? bytes : sound);
  }

  /** Returns whether a song came from a file like this one. */
  public boolean isContentOf(SongSignature song) {
    return song.content() != 0
        && (song.content() == content() || song.content() == SongSignature.contentOf(bytes));
  }
}
