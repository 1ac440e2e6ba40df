package org.earworm.indexer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.lucene.util.IOUtils;
import org.earworm.audio.Recording;
import org.earworm.audio.file.WavWriter;
import org.earworm.audio.pitch.EqualTemperament;
import org.earworm.index.lucene.FileManifest;
import org.earworm.index.lucene.SongIndex;
import org.earworm.index.manifest.FileRecord;
import org.earworm.index.song.SongMetadata;
import org.earworm.index.song.StoredSong;
import org.earworm.indexer.edit.Correction;
import org.earworm.indexer.edit.CorrectionStore;
import org.earworm.indexer.edit.SongFingerprint;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.text.NoteNames;
import org.earworm.symbolic.midi.MidiWriter;

/** A folder of songs and an index beside it, for tests. */
record TestCollection(Path folder) {
  static final Melody TUNE = NoteNames.parse("C4 D4:0.5 R E4 F4 G4:2");

  Path song(String name) throws IOException {
    return song(name, TUNE);
  }

  Path song(String name, Melody melody) throws IOException {
    Path file = file(name, "");
    MidiWriter.write(melody, 0, file);
    return file;
  }

  /** Returns a WAV file of hummed notes, at two beats a second. */
  static byte[] hummed(String notes) {
    int rate = 8000;
    List<Note> tune = NoteNames.parse(notes).notes();
    float[] samples = new float[(int) (rate * (tune.get(tune.size() - 1).endSeconds() + 0.5))];
    for (Note note : tune) {
      double radians = 2 * Math.PI * EqualTemperament.hertz(note.pitchSemitones()) / rate;
      int length = (int) ((note.durationSeconds() - 0.06) * rate);
      for (int i = 0; i < length; i++) {
        double level = Math.min(1, Math.min(i, length - i) / 100.0);
        samples[i + (int) ((0.2 + note.onsetSeconds()) * rate)] =
            (float) (level * (Math.sin(radians * i) + 0.5 * Math.sin(2 * radians * i)));
      }
    }
    return WavWriter.bytes(new Recording(samples, rate));
  }

  /** Returns a WAV file with the same samples, and with a title in this encoding. */
  static byte[] tagged(byte[] wav, byte[] title) {
    int samples = new String(wav, ISO_8859_1).indexOf("data");
    return ByteBuffer.allocate(36 + 60 + wav.length - samples)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(wav, 0, 36)
        .put("LIST".getBytes(UTF_8))
        .putInt(52)
        .put("INFOINAM".getBytes(UTF_8))
        .putInt(40)
        .put(Arrays.copyOf(title, 40))
        .put(wav, samples, wav.length - samples)
        .array();
  }

  /** Gives a WAV file a title, as a tagger would: in a new file, under a new name. */
  void retag(String from, String to, String title) throws IOException {
    byte[] bytes = tagged(Files.readAllBytes(folder.resolve(from)), title.getBytes(UTF_8));
    Path draft = file("draft", bytes);
    Files.delete(folder.resolve(from));
    move(folder.relativize(draft).toString(), to);
  }

  void move(String from, String to) throws IOException {
    Files.createDirectories(folder.resolve(to).getParent());
    Files.move(folder.resolve(from), folder.resolve(to), StandardCopyOption.REPLACE_EXISTING);
  }

  /** Leaves an empty mount point, as unmounting does. It is another folder than the disk's own. */
  void unplug(String disk) throws IOException {
    move(disk, "unplugged/" + disk.replace('/', '-'));
    Files.createDirectory(folder.resolve(disk));
  }

  void replug(String disk) throws IOException {
    IOUtils.rm(folder.resolve(disk));
    move("unplugged/" + disk.replace('/', '-'), disk);
  }

  /** Saves a new title for a song, or else its deletion, as the server does. */
  void correct(String id, Optional<String> title) throws IOException {
    FileRecord record =
        FileManifest.query(indexFolder(), records -> records.containingSong(id)).orElseThrow();
    try (SongIndex index = SongIndex.open(indexFolder())) {
      StoredSong song = index.song(id).orElseThrow();
      SongFingerprint fingerprint =
          SongFingerprint.of(song.metadata().label().title(), song.lines().get(0));
      Correction correction =
          new Correction(
              id,
              record.file(),
              fingerprint,
              title,
              Optional.empty(),
              Optional.empty(),
              title.isEmpty());
      CorrectionStore.update(indexFolder(), corrections -> corrections.with(correction));
    }
    if (title.isEmpty()) {
      Indexer.remove(List.of(id), indexFolder());
    }
  }

  String idOf(String title) throws IOException {
    return stored(title).metadata().id();
  }

  /** Returns when each hearing was written. Hearing a recording again would write one. */
  Map<Path, FileTime> hearings() throws IOException {
    Map<Path, FileTime> times = new TreeMap<>();
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(indexFolder().resolve("hearings"), "[!.]*")) {
      for (Path file : files) {
        times.put(file, Files.getLastModifiedTime(file));
      }
    }
    return times;
  }

  StoredSong stored(String title) throws IOException {
    try (SongIndex index = SongIndex.open(indexFolder())) {
      return index
          .songs()
          .filter(song -> song.metadata().label().title().equals(title))
          .findFirst()
          .orElseThrow();
    }
  }

  /** Returns the pitches of a song's melody, rounded. */
  List<Long> pitches(String title) throws IOException {
    return stored(title).lines().get(0).notes().stream()
        .map(note -> Math.round(note.pitchSemitones()))
        .toList();
  }

  /** Returns the bytes of a valid MIDI file. */
  byte[] midi() throws IOException {
    return Files.readAllBytes(song(".scratch.mid"));
  }

  Path file(String name, String text) throws IOException {
    return file(name, text.getBytes(UTF_8));
  }

  Path file(String name, byte[] bytes) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.write(file, bytes);
  }

  Path indexFolder() {
    return folder.resolve("index");
  }

  Indexer.Summary index(String... paths) throws IOException {
    return Indexer.index(
        Stream.of(paths).map(folder::resolve).toList(), indexFolder(), (done, files) -> {});
  }

  /** Indexes the paths, and returns the numbers of songs added, updated and removed. */
  List<Integer> changes(String... paths) throws IOException {
    Indexer.Summary summary = index(paths);
    return List.of(summary.added(), summary.updated(), summary.removed());
  }

  /** Returns the indexed songs, sorted by source and then by title. */
  List<SongMetadata> songs() throws IOException {
    try (SongIndex index = SongIndex.open(indexFolder())) {
      return index
          .songs()
          .map(StoredSong::metadata)
          .sorted(
              Comparator.comparing(SongMetadata::source)
                  .thenComparing(song -> song.label().title())
                  .thenComparing(SongMetadata::id))
          .toList();
    }
  }

  List<String> sources() throws IOException {
    return songs().stream().map(SongMetadata::source).toList();
  }

  List<String> titles() throws IOException {
    return songs().stream().map(song -> song.label().title()).toList();
  }

  static byte[] zip(Map<String, byte[]> files, Charset names) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes, names)) {
      for (var file : new TreeMap<>(files).entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }
}
