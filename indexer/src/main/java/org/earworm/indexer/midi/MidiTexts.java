package org.earworm.indexer.midi;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import javax.sound.midi.MetaMessage;
import org.earworm.indexer.file.Charsets;

/** Gathers a file's texts, so that their encoding is told from all of them together. */
final class MidiTexts {
  private record Raw(int track, double seconds, MetaMessage meta) {}

  private final List<Raw> texts = new ArrayList<>();
  private final ByteArrayOutputStream all = new ByteArrayOutputStream();

  void add(int track, MetaMessage meta, double seconds) {
    if (meta.getType() >= MidiWords.TEXT && meta.getType() <= MidiWords.LYRIC) {
      byte[] bytes = meta.getData();
      texts.add(new Raw(track, seconds, meta));
      all.writeBytes(bytes);
      if (meta.getType() != MidiWords.LYRIC) {
        all.write(' ');
      }
    }
  }

  MidiWords decode() {
    Charset charset = Charsets.detect(all.toByteArray());
    return new MidiWords(
        texts.stream()
            .map(
                raw ->
                    new MidiWords.Text(
                        raw.track(),
                        raw.meta().getType(),
                        raw.seconds(),
                        decode(raw.meta().getData(), charset)))
            .toList());
  }

  /** A file that has been through several editors may have some texts in UTF-8 and some not. */
  private static String decode(byte[] bytes, Charset charset) {
    boolean utf8 = charset.equals(Charsets.WESTERN) && Charsets.isUtf8(bytes);
    return new String(bytes, utf8 ? StandardCharsets.UTF_8 : charset).replace("\uFEFF", "");
  }
}
