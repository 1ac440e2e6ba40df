package org.earworm.indexer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.earworm.index.lucene.SongIndex;
import org.earworm.index.song.SongMetadata;
import org.earworm.index.song.StoredSong;
import org.earworm.melody.text.NoteNames;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Puts a library through random events, and compares its index with a plain model of it. */
class LibraryHistoryTest {
  private static final int RECORDINGS = 6;
  private static final int EVENTS = 120;
  private static final List<String> NAMES = List.of("ebb", "flood", "gull", "mast", "reef", "tide");
  private static final List<String> DISKS = List.of("music/usb", "disk");
  private static final List<String> FOLDERS =
      List.of("music", "music/a", "music/usb", "music/usb/b", "disk", "disk/c");

  /** One recording. Its pitches tell it from the others. */
  private static final class Song {
    String path;
    String id;
    List<Long> pitches;
    Optional<String> title = Optional.empty();
    boolean isDeleted;

    boolean isOn(String disk) {
      return path.startsWith(disk + "/");
    }
  }

  @TempDir Path folder;
  private TestCollection files;
  private Random random;
  private final List<Song> songs = new ArrayList<>();
  private final Set<String> unplugged = new HashSet<>();
  private final Set<Song> searchable = new HashSet<>();
  private final Set<Song> touched = new HashSet<>();
  private final List<String> history = new ArrayList<>();
  private Map<Path, FileTime> heard;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void nothingIsHeardTwiceLostOrRevived(int seed) throws IOException {
    files = new TestCollection(folder.toRealPath());
    random = new Random(seed);
    fill();

    for (int event = 0; event < EVENTS; event++) {
      Song song = songs.get(random.nextInt(RECORDINGS));
      switch (random.nextInt(10)) {
        case 0 -> plugOrUnplug(DISKS.get(random.nextInt(DISKS.size())));
        case 1, 2 -> move(song, freePath(), false);
        case 3 -> move(song, freePath(), true);
        case 4 -> move(song, song.path, true);
        case 5 -> move(song, "bin/" + event + ".wav", false);
        case 6 ->
            correct(
                song, random.nextInt(4) == 0 ? Optional.empty() : Optional.of("Mended " + event));
        default -> reindexAndCheck();
      }
    }
    for (String disk : List.copyOf(unplugged)) {
      plugOrUnplug(disk);
    }
    for (Song song : songs) {
      move(song, freePath(), false);
    }
    reindexAndCheck();
    assertThat(files.songs())
        .hasSize(2 + (int) songs.stream().filter(song -> !song.isDeleted).count());
  }

  private void fill() throws IOException {
    // With these, no folder loses all its music, which would count as unplugging it.
    files.song("music/stays.mid");
    files.song("disk/stays.mid", NoteNames.parse("A4 B4 C5 D5 E5"));
    Files.createDirectories(folder.resolve("music/usb"));
    for (int i = 0; i < RECORDINGS; i++) {
      Song song = new Song();
      song.path = FOLDERS.get(i) + "/" + NAMES.get(i) + ".wav";
      files.file(song.path, TestCollection.hummed("C4 D4 E4 G4 A4 " + NoteNames.of(72 + i)));
      songs.add(song);
    }
    files.index("music", "disk");
    for (int i = 0; i < RECORDINGS; i++) {
      songs.get(i).id = files.idOf(NAMES.get(i));
      songs.get(i).pitches = files.pitches(NAMES.get(i));
    }
    searchable.addAll(songs);
    heard = files.hearings();
    assertThat(heard).hasSize(RECORDINGS);
  }

  private boolean isReachable(String path) {
    return unplugged.stream().noneMatch(disk -> path.startsWith(disk + "/"));
  }

  /** The names are few, so that files often take each other's. */
  private String freePath() {
    while (true) {
      String path = FOLDERS.get(random.nextInt(FOLDERS.size())) + "/" + random.nextInt(4) + ".wav";
      if (isReachable(path) && Files.notExists(folder.resolve(path))) {
        return path;
      }
    }
  }

  /** An index cannot know what happened on a disk just before it left, so it is told first. */
  private void plugOrUnplug(String disk) throws IOException {
    if (unplugged.remove(disk)) {
      history.add("replug " + disk);
      files.replug(disk);
    } else {
      if (!touched.isEmpty()) {
        reindexAndCheck();
      }
      history.add("unplug " + disk);
      unplugged.add(disk);
      files.unplug(disk);
      files.file(disk + "/readme.txt", "Plug the disk in.");
    }
  }

  private void move(Song song, String path, boolean retag) throws IOException {
    if (isReachable(song.path)) {
      history.add((retag ? "retag " : "move ") + song.path + " " + path);
      if (retag) {
        files.retag(song.path, path, "Tagged " + history.size());
      } else {
        files.move(song.path, path);
      }
      song.path = path;
      touched.add(song);
    }
  }

  private void correct(Song song, Optional<String> title) throws IOException {
    if (searchable.contains(song)) {
      history.add("correct " + song.path + " " + title);
      files.correct(song.id, title);
      song.title = title;
      song.isDeleted = title.isEmpty();
      searchable.removeIf(each -> each.isDeleted);
    }
  }

  private void reindexAndCheck() throws IOException {
    history.add("index");
    files.index("music", "disk");
    touched.clear();
    searchable.clear();
    songs.stream().filter(song -> !song.isDeleted && !song.isOn("bin")).forEach(searchable::add);

    try (SongIndex index = SongIndex.open(files.indexFolder())) {
      assertThat(index.songs().map(StoredSong::metadata).filter(song -> song.media().isPlayable()))
          .as("%s", history)
          .map(SongMetadata::id)
          .containsExactlyInAnyOrderElementsOf(searchable.stream().map(song -> song.id).toList());
      for (Song song : searchable) {
        StoredSong stored = index.song(song.id).orElseThrow();
        assertThat(stored.lines().get(0).notes())
            .map(note -> Math.round(note.pitchSemitones()))
            .as("%s", history)
            .isEqualTo(song.pitches);
        assertThat(stored.metadata().address()).as("%s", history).endsWith("/" + song.path);
        if (song.title.isPresent() && isReachable(song.path)) {
          assertThat(stored.metadata().label().title())
              .as("%s", history)
              .isEqualTo(song.title.get());
        }
      }
    }
    assertThat(files.hearings()).as("%s", history).isEqualTo(heard);
  }
}
