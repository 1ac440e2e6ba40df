package org.earworm.indexer.source;

import java.util.Collection;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.earworm.index.manifest.FileLocation;
import org.earworm.indexer.file.MusicFileNames;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether most music files of a folder have names that start with a number, as an album's
 * have. The folder is listed only when that is needed, and once. Thread-safe.
 */
public final class NumberedFiles implements BooleanSupplier {
  private static final Pattern NUMBERED = Pattern.compile("\\d{1,3}[-_. ]+\\D");

  private final Supplier<Collection<String>> lister;
  private @Nullable Boolean areNumbered;

  NumberedFiles(Supplier<Collection<String>> lister) {
    this.lister = lister;
  }

  public static NumberedFiles in(FileLocation folder) {
    return new NumberedFiles(() -> folder.children().keySet());
  }

  @Override
  public synchronized boolean getAsBoolean() {
    if (areNumbered == null) {
      List<String> names = lister.get().stream().filter(MusicFileNames::isMusic).toList();
      long numbers =
          names.stream()
              .map(NUMBERED::matcher)
              .filter(Matcher::lookingAt)
              .map(number -> number.group().replaceAll("\\D", ""))
              .distinct()
              .count();
      areNumbered = numbers > 1 && 4 * numbers > names.size();
    }
    return areNumbered;
  }
}
