package org.earworm.android.state;

import android.content.res.AssetManager;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.concurrent.Executor;
import org.earworm.melody.rank.CatalogPack;
import org.earworm.melody.rank.PackSearch;

/** The songs on the phone: a server's pack if one was downloaded, or else the starter catalog. */
public final class Catalog {
  /** Where the songs came from. */
  public enum Origin {
    STARTER,
    DOWNLOAD,
    STARTER_FOR_BROKEN_DOWNLOAD
  }

  /** The songs, ready to be searched. */
  public record Songs(PackSearch pack, Origin origin) {}

  private final Live<Songs> songs = new Live<>();
  private final AssetManager assets;
  private final File download;
  private final Executor work;

  public Catalog(AssetManager assets, File download, Executor work) {
    this.assets = assets;
    this.download = download;
    this.work = work;
    work.execute(this::await);
  }

  public Live<Songs> songs() {
    return songs;
  }

  /** Waits until the songs are read. */
  public synchronized Songs await() {
    if (songs.now().isEmpty()) {
      songs.set(read());
    }
    return songs.now().orElseThrow();
  }

  private Songs read() {
    if (!download.exists()) {
      return starter(Origin.STARTER);
    }
    try {
      return open(Files.readAllBytes(download.toPath()), Origin.DOWNLOAD);
    } catch (IOException | CatalogPack.Unreadable | OutOfMemoryError e) {
      return starter(Origin.STARTER_FOR_BROKEN_DOWNLOAD);
    }
  }

  private Songs starter(Origin origin) {
    try (DataInputStream in = new DataInputStream(assets.open("starter.pack"))) {
      // An asset knows its whole length.
      byte[] pack = new byte[in.available()];
      in.readFully(pack);
      return open(pack, origin);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Songs open(byte[] pack, Origin origin) {
    return new Songs(new PackSearch(CatalogPack.read(pack)), origin);
  }

  /**
   * Takes a pack in place of the present songs, and returns how many it has.
   *
   * @throws CatalogPack.Unreadable if it is not sound; then nothing changes
   */
  public synchronized int install(byte[] pack) throws IOException {
    Songs fresh = open(pack, Origin.DOWNLOAD);
    WholeFile.write(download, pack);
    songs.set(fresh);
    return fresh.pack().songCount();
  }

  /** Goes back to the starter catalog. */
  public void removeDownload() {
    work.execute(
        () -> {
          synchronized (this) {
            download.delete();
            songs.set(read());
          }
        });
  }
}
