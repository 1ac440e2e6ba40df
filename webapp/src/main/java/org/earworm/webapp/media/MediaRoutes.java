package org.earworm.webapp.media;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.earworm.audio.file.AudioFiles;
import org.earworm.audio.file.MediaConverter;
import org.earworm.files.FileErrors;
import org.earworm.index.manifest.ContentHash;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.song.SongMedia;
import org.earworm.index.song.SongMetadata;
import org.earworm.indexer.file.NoIndex;
import org.earworm.melody.BadInputException;
import org.earworm.searcher.engine.RefreshingSearcher;
import org.earworm.symbolic.archive.ZipArchive;
import org.earworm.webapp.http.FileBody;
import org.earworm.webapp.http.HttpProblem;
import org.earworm.webapp.http.Route;
import org.earworm.webapp.http.RouteRequest;
import org.earworm.webapp.http.RouteResponse;
import org.earworm.webapp.search.SongRoutes;

/** The routes for a recording's sound and cover. They open only files that the index names. */
public final class MediaRoutes implements Closeable {
  private static final String MP3 = "audio/mpeg";

  /** A recording, and its file or archive as it is now. */
  private record IndexedFile(SongMedia media, FileLocation location, String version) {}

  private final RefreshingSearcher index;
  private final FileLocation home;
  private final AudioAccess access;
  private final MediaCache cache = new MediaCache();

  /**
   * Creates the routes.
   *
   * @param home what the index's addresses are relative to
   */
  public MediaRoutes(RefreshingSearcher index, FileLocation home, AudioAccess access) {
    this.index = index;
    this.home = home;
    this.access = access;
  }

  public List<Route> routes() {
    return List.of(
        new Route("GET", "/api/v1/songs/{id}/audio", Route.AccessLevel.METERED, this::audio),
        new Route("GET", "/api/v1/songs/{id}/cover", Route.AccessLevel.METERED, this::cover));
  }

  private RouteResponse audio(RouteRequest request) throws IOException {
    SongMetadata song = find(request, SongMedia::isPlayable, "This song has no recording to play.");
    access.check(request);
    Optional<String> format = request.parameter("format");
    if (!format.orElse("mp3").equals("mp3")) {
      throw new HttpProblem(400, "format must be mp3, or be left out.");
    }
    IndexedFile file = fileOf(song);
    String type = file.media().mediaType();
    try {
      Path sound = unpacked(file, file.media().member());
      if (type.isEmpty() || (format.isPresent() && !type.equals(MP3))) {
        String key = file.version() + "-mp3";
        Path mp3 = cache.get(key, out -> MediaConverter.toMp3(sound, file.media().range(), out));
        return FileBody.respond(request, mp3, MP3, key);
      } else if (AudioFiles.isRecording(sound)) {
        return FileBody.respond(request, sound, type, file.version());
      }
      throw outOfReach();
    } catch (BadInputException | NoSuchFileException | AccessDeniedException e) {
      throw outOfReach();
    }
  }

  private RouteResponse cover(RouteRequest request) throws IOException {
    String none = "This song has no cover.";
    IndexedFile file = fileOf(find(request, media -> !media.cover().isEmpty(), none));
    try {
      SongMedia media = file.media();
      boolean isEmbedded = media.cover().equals(SongMedia.EMBEDDED_COVER);
      String folder = media.member().substring(0, media.member().lastIndexOf('/') + 1);
      Path source =
          isEmbedded
              ? unpacked(file, media.member())
              : media.member().isEmpty()
                  ? file.location().path().resolveSibling(media.cover())
                  : unpacked(file, folder + media.cover());
      Path jpeg =
          cache.get(
              versionOf(source, "cover"),
              out ->
                  Files.write(
                      out,
                      (isEmbedded
                              ? MediaConverter.embeddedCover(source)
                              : MediaConverter.thumbnail(source))
                          .orElseThrow(() -> new HttpProblem(404, none))));
      return RouteResponse.of("image/jpeg", Files.readAllBytes(jpeg))
          .with("Cache-Control", "private, max-age=3600");
    } catch (BadInputException
        | InvalidPathException
        | NoSuchFileException
        | AccessDeniedException e) {
      throw outOfReach();
    }
  }

  private SongMetadata find(RouteRequest request, Predicate<SongMedia> wanted, String otherwise) {
    SongMetadata song = SongRoutes.metadata(index, request.pathParameter());
    if (!wanted.test(song.media())) {
      throw new HttpProblem(404, otherwise);
    }
    return song;
  }

  private IndexedFile fileOf(SongMetadata song) {
    FileLocation location = home.locate(song.address());
    // The source has a step for each folder up to the collection, and more for an archive's member.
    FileLocation collection = location;
    for (long steps =
            slashesIn(song.source())
                - slashesIn(song.media().member())
                + (song.media().member().isEmpty() ? 1 : 0);
        steps > 0;
        steps--) {
      collection = collection.parent();
    }
    if (new NoIndex().covers(location, collection)) {
      throw new HttpProblem(404, "The song has been withdrawn.");
    }
    try {
      return new IndexedFile(
          song.media(), location, versionOf(location.path(), song.id() + song.media().range()));
    } catch (IOException | BadInputException e) {
      throw outOfReach();
    }
  }

  private static long slashesIn(String path) {
    return path.chars().filter(letter -> letter == '/').count();
  }

  private static String versionOf(Path file, String part) throws IOException {
    FileErrors.requireFile(file);
    return ContentHash.ofText(
        List.of(file.toUri(), Files.size(file), Files.getLastModifiedTime(file), part).toString());
  }

  /** Returns the indexed file itself, or a copy of one of its members if it is an archive. */
  private Path unpacked(IndexedFile file, String member) throws IOException {
    Path path = file.location().path();
    if (member.isEmpty()) {
      return path;
    }
    return cache.get(
        versionOf(path, "/" + member),
        out -> {
          try (ZipArchive archive = new ZipArchive(Files.newByteChannel(path))) {
            archive.unpack(member, out);
          }
        });
  }

  private static HttpProblem outOfReach() {
    return new HttpProblem(
        404,
        "The song's file is out of reach, or has changed. Plug its disk in, or index it again.");
  }

  @Override
  public void close() throws IOException {
    cache.close();
  }
}
