package org.earworm.index.store;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.earworm.audio.extract.ReferenceRecording;
import org.earworm.melody.Melody;
import org.earworm.melody.pack.PackedMelody;
import org.earworm.melody.pack.RecordingFeatures;

/**
 * Keeps what was heard in each recording under its {@link SongMedia#hearingKey}, so that none is
 * heard twice, wherever its file goes. Thread-safe.
 */
public interface HearingStore {
  Optional<byte[]> read(String key) throws IOException;

  void write(String key, byte[] hearing) throws IOException;

  /** Returns a hearing. One that is damaged counts as missing. */
  default Optional<ReferenceRecording> find(String key) throws IOException {
    Optional<byte[]> stored = read(key);
    if (stored.isEmpty()) {
      return Optional.empty();
    }
    try (InputStream zipped = new GZIPInputStream(new ByteArrayInputStream(stored.get()))) {
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(zipped.readAllBytes()));
      List<Melody> lines = new ArrayList<>();
      for (int count = in.readInt(); count > 0; count--) {
        lines.add(new PackedMelody(in.readNBytes(in.readInt())).unpack());
      }
      return Optional.of(
          new ReferenceRecording(lines, RecordingFeatures.decode(in.readAllBytes())));
    } catch (ZipException | EOFException damaged) {
      return Optional.empty();
    }
  }

  default void keep(String key, ReferenceRecording heard) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(new GZIPOutputStream(bytes))) {
      out.writeInt(heard.lines().size());
      for (Melody line : heard.lines()) {
        byte[] packed = PackedMelody.of(line).bytes();
        out.writeInt(packed.length);
        out.write(packed);
      }
      out.write(heard.features().unnamed().encode());
    }
    write(key, bytes.toByteArray());
  }
}
