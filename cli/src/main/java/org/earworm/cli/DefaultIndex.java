package org.earworm.cli;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.earworm.indexer.store.Entry;
import org.earworm.indexer.store.FileRecord;
import org.earworm.indexer.store.IndexUpdate;
import org.earworm.indexer.store.Song;
import org.earworm.indexer.store.SongIndex;
import org.earworm.indexer.title.Label;
import org.earworm.melody.text.NoteNames;

/** The index that serves when none is named. It starts out holding the starter catalog. */
record DefaultIndex(Path indexData) {
  private static final String STARTER = "starter";

  /** Its folder, in which it is first built if it is missing. */
  Path folder() throws IOException {
    Path folder = indexData.resolve("default");
    if (!SongIndex.exists(folder)) {
      Path lockFile = Files.createDirectories(folder).resolve("starter.lock");
      // Commands that start together wait for the first to build it.
      try (FileChannel lock =
          FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        lock.lock();
        if (!SongIndex.exists(folder)) {
          build(folder);
        }
      }
    }
    return folder;
  }

  private void build(Path folder) throws IOException {
    List<String> rows = Files.readAllLines(indexData.resolve(STARTER + ".tsv"));
    try (IndexUpdate update = IndexUpdate.begin(folder)) {
      List<String> ids = new ArrayList<>();
      for (String row : rows.subList(1, rows.size())) {
        String[] cells = row.split("\t", -1);
        String source = STARTER + "/" + cells[0];
        Song song = new Song(Song.idOf(source), source, Label.of(cells[1], cells[2]));
        update.put(new Entry(song, "", List.of(NoteNames.parse(cells[3]))));
        ids.add(song.id());
      }
      update.record(FileRecord.builtIn(STARTER, ids));
      update.commit();
    }
  }
}
