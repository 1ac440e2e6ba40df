package org.earworm.indexer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.earworm.index.song.SongMetadata;
import org.earworm.melody.Melody;
import org.earworm.melody.text.NoteNames;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests that a disk which is out of reach is told from files that were deleted. */
class UnpluggedDiskTest {
  private static final Melody OTHER = NoteNames.parse("A4 B4 C5 D5 E5");

  @TempDir Path folder;
  private TestCollection files;

  @BeforeEach
  void makeCollection() throws IOException {
    folder = folder.toRealPath();
    files = new TestCollection(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "music,readme.txt",
    "music,stray.mid",
    "music/usb,lost+found/x",
    "music/usb,stray.mid"
  })
  void aMountPointWithAStrayEntryKeepsItsSongs(String disk, String stray) throws IOException {
    files.song(disk + "/album/x.mid");
    files.index("music");
    files.unplug(disk);
    files.song(disk + "/" + stray, OTHER);

    Indexer.Summary summary = files.index("music");

    assertThat(summary.removed()).isZero();
    assertThat(summary.warnings())
        .anyMatch(line -> line.startsWith(folder.resolve(disk) + " is missing"));
    assertThat(files.titles()).contains("x");
  }

  @ParameterizedTest
  @ValueSource(strings = {"stray.mid", "stray.wav"})
  void aStraySongUnderAMountPointNeverPassesForTheDisk(String stray) throws IOException {
    files.file("music/usb/x.wav", TestCollection.hummed("C4 D4 E4 G4 A4 C5"));
    files.index("music");
    files.unplug("music/usb");
    files.file(
        "music/usb/" + stray,
        stray.endsWith(".wav") ? TestCollection.hummed("A4 B4 C5 D5 E5") : files.midi());

    assertThat(files.changes("music")).containsExactly(1, 0, 0);
    assertThat(files.changes("music")).containsExactly(0, 0, 0);
    assertThat(files.titles()).containsExactly("stray", "x");
  }

  @Test
  void aFolderThatIsRestoredFromABackupLosesTheSongsThatItLacks() throws IOException {
    files.song("music/album/x.mid");
    files.song("music/album/y.mid", OTHER);
    files.index("music");
    files.unplug("music/album");
    files.song("music/album/x.mid");

    assertThat(files.changes("music")).containsExactly(0, 1, 1);
  }

  @Test
  void copiesOnAnotherDiskTakeNothingFromAFolderBelowAnUnpluggedBindMount() throws IOException {
    files.song("disk/music/x.mid");
    files.index("disk/music");
    SongMetadata song = files.songs().get(0);
    files.unplug("disk");
    Files.createDirectory(folder.resolve("stick"));
    assumeTrue(run("mount -t tmpfs tmpfs stick"), "mounting needs root");
    try {
      files.song("stick/x.mid");

      assertThat(files.changes("stick")).containsExactly(1, 0, 0);
      assertThat(files.songs()).hasSize(2).contains(song);
    } finally {
      assertThat(run("umount stick")).isTrue();
    }
  }

  @Test
  void anEmptiedFolderLosesItsSongs() throws IOException {
    files.song("music/y.mid", OTHER);
    Path song = files.song("music/album/x.mid");
    files.file("music/album/cover.jpg", "");
    files.index("music");
    Files.delete(song);

    assertThat(files.changes("music")).containsExactly(0, 0, 1);
  }

  @Test
  void aCollectionThatLosesAllOfItsFilesAtOnceKeepsThemUntilTheyTurnUp() throws IOException {
    files.song("music/x.mid");
    files.song("music/y.mid", OTHER);
    files.index("music");
    List<SongMetadata> before = files.songs();
    files.move("music/x.mid", "other/x.mid");
    files.move("music/y.mid", "other/y.mid");

    assertThat(files.changes("music")).containsExactly(0, 0, 0);
    assertThat(files.changes("other")).containsExactly(0, 2, 0);
    assertThat(files.songs())
        .map(SongMetadata::id)
        .isEqualTo(before.stream().map(SongMetadata::id).toList());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void copiesOnAStickTakeNothingFromAnUnpluggedDisk(boolean leavesMountPoint) throws IOException {
    Path original = files.file("disk/x.wav", TestCollection.hummed("R:40 C4 D4 E4 G4 A4 C5"));
    files.index("disk");
    SongMetadata song = files.songs().get(0);
    Map<Path, FileTime> heard = files.hearings();
    Files.copy(
        original,
        Files.createDirectory(folder.resolve("stick")).resolve("x.wav"),
        StandardCopyOption.COPY_ATTRIBUTES);
    files.unplug("disk");
    if (!leavesMountPoint) {
      Files.delete(folder.resolve("disk"));
    }

    assertThat(files.changes("stick")).containsExactly(1, 0, 0);
    assertThat(files.songs()).hasSize(2).contains(song);
    assertThat(files.hearings()).isEqualTo(heard);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-t tmpfs tmpfs", "--bind source"})
  void aRealMountKeepsItsSongs(String what) throws IOException {
    Files.createDirectories(folder.resolve("source"));
    files.file("music/usb/readme.txt", "Plug the disk in.");
    assumeTrue(run("mount " + what + " music/usb"), "mounting needs root");
    try {
      files.song("music/usb/album/x.mid");
      files.song("music/usb/album/y.mid", OTHER);
      files.index("music");
      Files.delete(folder.resolve("music/usb/album/y.mid"));
      assertThat(files.changes("music")).containsExactly(0, 0, 1);
    } finally {
      assertThat(run("umount music/usb")).isTrue();
    }

    assertThat(files.changes("music")).containsExactly(0, 0, 0);
    assertThat(files.titles()).containsExactly("x");
  }

  @Test
  void aRunThatFillsTheDiskFreesWhatItWrote() throws IOException {
    Files.createDirectories(files.indexFolder());
    assumeTrue(run("mount -t tmpfs -o size=256k tmpfs index"), "mounting needs root");
    try {
      files.song("music/x.mid");
      files.index("music");
      long free = files.indexFolder().toFile().getUsableSpace();
      Random random = new Random(1);
      StringBuilder book = new StringBuilder();
      for (int tune = 1; tune <= 500; tune++) {
        book.append("X:").append(tune).append("\nK:C\n");
        random.ints(100, 'A', 'H').forEach(book::appendCodePoint);
        book.append("\n\n");
      }
      files.file("music/book.abc", book.toString());

      assertThatThrownBy(() -> files.index("music")).hasMessageContaining("is as it was");
      assertThat(files.indexFolder().toFile().getUsableSpace()).isEqualTo(free);
      assertThat(Indexer.remove(List.of(files.idOf("x")), files.indexFolder())).containsExactly(1);
    } finally {
      // Lucene unmaps its files in its own time.
      assertThat(run("umount --lazy index")).isTrue();
    }
  }

  private boolean run(String command) throws IOException {
    return System.getProperty("os.name").equals("Linux")
        && new ProcessBuilder(command.split(" ", -1))
                .directory(folder.toFile())
                .start()
                .onExit()
                .join()
                .exitValue()
            == 0;
  }
}
