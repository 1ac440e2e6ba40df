package org.earworm.index.manifest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earworm.files.TextFiles;

/**
 * A file's location as a {@code file:} URI, which preserves every byte of the name regardless of
 * the locale and the name's encoding.
 */
public record FileLocation(String uri) implements Comparable<FileLocation> {
  private static final String SCHEME = "file://";
  private static final String INDEX_SCHEME = "index:";
  private static final int MAX_LINKS = 40;

  /** The location that contains every file. */
  public static final FileLocation ROOT = new FileLocation(SCHEME);

  /** Returns the location of an absolute path. */
  public static FileLocation of(Path path) {
    String uri = path.toUri().toASCIIString();
    return new FileLocation(uri.endsWith("/") ? uri.substring(0, uri.length() - 1) : uri);
  }

  /** Returns the location of a path with symbolic links resolved, including dangling ones. */
  public static FileLocation real(Path path) throws IOException {
    Path absolute = path.toAbsolutePath();
    Path existing = absolute;
    for (int links = 0; !Files.exists(existing) && existing.getParent() != null; ) {
      if (Files.isSymbolicLink(existing) && links++ < MAX_LINKS) {
        absolute =
            existing
                .resolveSibling(Files.readSymbolicLink(existing))
                .resolve(existing.relativize(absolute));
        existing = absolute;
      } else {
        existing = existing.getParent();
      }
    }
    return of(existing.toRealPath().resolve(existing.relativize(absolute)).normalize());
  }

  /**
   * Returns the form of this location that an index stores. A location inside the index folder is
   * stored relative to it, so that the folder can be moved.
   */
  public String addressFrom(FileLocation indexFolder) {
    return isWithin(indexFolder) ? INDEX_SCHEME + uri.substring(indexFolder.uri.length()) : uri;
  }

  /** Resolves the result of {@link #addressFrom} against this index folder. */
  public FileLocation locate(String address) {
    return new FileLocation(
        address.startsWith(INDEX_SCHEME)
            ? uri + address.substring(INDEX_SCHEME.length())
            : address);
  }

  public Path path() {
    return Path.of(URI.create(uri + "/"));
  }

  public FileLocation parent() {
    return uri.equals(SCHEME)
        ? this
        : new FileLocation(uri.substring(0, Math.max(0, uri.lastIndexOf('/'))));
  }

  /** Returns whether this location equals {@code other} or is below it. */
  public boolean isWithin(FileLocation other) {
    return uri.startsWith(other.uri)
        && (uri.length() == other.uri.length() || uri.charAt(other.uri.length()) == '/');
  }

  /** Returns the readable path relative to an ancestor folder, with {@code /} as separator. */
  public String relativeTo(FileLocation folder) {
    return decodePath(uri.substring(folder.uri.length() + 1));
  }

  public String name() {
    return decodePath(uri.substring(uri.lastIndexOf('/') + 1));
  }

  private static String decodePath(String escaped) {
    if (escaped.indexOf('%') < 0) {
      return escaped;
    }
    return Stream.of(escaped.split("/", -1))
        .map(name -> URLDecoder.decode(name.replace("+", "%2B"), ISO_8859_1))
        .map(raw -> TextFiles.decoderOf(Stream.of(raw)).apply(raw))
        .collect(Collectors.joining("/"));
  }

  @Override
  public int compareTo(FileLocation other) {
    return uri.compareTo(other.uri);
  }

  /** Returns the readable absolute path. */
  @Override
  public String toString() {
    return decodePath(uri.substring(SCHEME.length()));
  }

  /** Returns the entries of this folder by their readable names; none if it cannot be listed. */
  public Map<String, Path> children() {
    Map<String, Path> files = new HashMap<>();
    try (Stream<Path> entries = Files.list(path())) {
      entries.forEach(file -> files.put(of(file).name(), file));
    } catch (IOException | UncheckedIOException e) {
      files.clear();
    }
    return files;
  }
}
