package org.earworm.cli;

import java.util.Optional;
import org.earworm.searcher.json.LinkTemplate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --link-template} option, which links each result to the user's own player. */
final class LinkTemplateOption {
  @Option(
      names = "--link-template",
      paramLabel = "URL",
      description =
          "Link each song to your own player. {title}, {artist}, {album}, {source}, {id} and {seconds} are filled in.")
  private @Nullable String template;

  Optional<LinkTemplate> template() {
    return Optional.ofNullable(template).map(LinkTemplate::new);
  }
}
