package org.earworm.indexer.musicxml;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.earworm.indexer.score.Names;
import org.earworm.indexer.title.Tags;

/** What a score's heading says of its title and composer. */
final class Credits {
  /** Some programs put the name of the file where the title belongs. */
  private static final Pattern FILE_NAME =
      Pattern.compile("(?i)\\.(\\w*xml|mxl|mid|abc|krn|mscz|sib)$");

  private String work = "";
  private String movement = "";
  private String artist = "";
  private Names printed = Names.NONE;

  void read(Element element) {
    switch (element.name()) {
      case "work" -> work = title(element.child("work-title"));
      case "movement-title" -> movement = title(element);
      case "identification" ->
          artist =
              Stream.of("artist", "composer")
                  .flatMap(
                      type ->
                          element
                              .all("creator")
                              .filter(creator -> creator.attribute("type").equals(type)))
                  .map(creator -> Tags.real(Names.oneLine(creator.text())))
                  .filter(name -> !name.isEmpty())
                  .findFirst()
                  .orElse("");
      case "credit" -> {
        String type = element.child("credit-type").text();
        String words = element.child("credit-words").text();
        printed =
            printed.orElse(
                new Names(type.equals("title") ? words : "", type.equals("composer") ? words : ""));
      }
      default -> {}
    }
  }

  private static String title(Element element) {
    String title = Tags.real(Names.oneLine(element.text()));
    return FILE_NAME.matcher(title).find() ? "" : title;
  }

  Names names() {
    boolean inOne =
        work.isEmpty() || work.toLowerCase(Locale.ROOT).contains(movement.toLowerCase(Locale.ROOT));
    return new Names(inOne ? work : work + ": " + movement, artist)
        .orElse(new Names(movement, ""))
        .orElse(printed);
  }

  /** The title as printed, if it differs, so that it can be searched for too. */
  Stream<String> otherTitles() {
    return Stream.of(printed.title())
        .filter(title -> !title.isEmpty() && !title.equals(names().title()));
  }
}
