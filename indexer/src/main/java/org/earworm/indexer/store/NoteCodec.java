package org.earworm.indexer.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;

/**
 * A melody as bytes. Each note is three variable-length integers: the milliseconds since the last
 * onset, its duration in milliseconds, and the cents up or down from the last pitch.
 */
final class NoteCodec {
  private NoteCodec() {}

  static BytesRef encode(Melody melody) throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    long millis = 0;
    int cents = 0;
    for (Note note : melody.notes()) {
      long gap = Math.max(out.size() == 0 ? 0 : 1, Math.round(note.onsetSeconds() * 1000) - millis);
      int rise = (int) Math.round(note.pitchSemitones() * 100) - cents;
      out.writeVLong(gap);
      out.writeVLong(Math.max(1, Math.round(note.durationSeconds() * 1000)));
      out.writeZInt(rise);
      millis += gap;
      cents += rise;
    }
    return new BytesRef(out.toArrayCopy());
  }

  static Melody decode(BytesRef bytes) throws IOException {
    ByteArrayDataInput in = new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length);
    List<Note> notes = new ArrayList<>();
    long millis = 0;
    int cents = 0;
    while (!in.eof()) {
      millis += in.readVLong();
      long duration = in.readVLong();
      cents += in.readZInt();
      notes.add(new Note(millis / 1000.0, duration / 1000.0, cents / 100.0));
    }
    return Melody.of(notes);
  }
}
