package org.earworm.opensearch;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.earworm.melody.BadInputException;

/**
 * The address of an index in OpenSearch.
 *
 * @param nodes the URLs of nodes of one cluster, without a path
 * @param index the alias through which the index is searched
 */
record ClusterAddress(List<URI> nodes, String index) {
  private static final String DEFAULT_INDEX = "earworm";

  /**
   * Parses one or more comma-separated URLs. Their path names the index.
   *
   * @throws BadInputException if a URL is malformed or contains a password
   */
  static ClusterAddress parse(String urls) {
    if (urls.contains("@")) {
      throw new BadInputException(
          "An OpenSearch URL must not hold a password. Set "
              + ClusterCredentials.USER
              + " and "
              + ClusterCredentials.PASSWORD
              + ".");
    }
    List<URI> nodes = new ArrayList<>();
    Set<String> names = new TreeSet<>();
    for (String text : urls.strip().split("\\s*,\\s*", -1)) {
      URI url = url(text);
      nodes.add(
          URI.create(url.getScheme().toLowerCase(Locale.ROOT) + "://" + url.getRawAuthority()));
      names.add(url.getRawPath().replaceAll("^/|/$", ""));
    }
    names.remove("");
    String index = names.isEmpty() ? DEFAULT_INDEX : String.join(",", names);
    if (!index.matches("[a-z0-9][a-z0-9_-]{0,99}")) {
      throw new BadInputException(
          "The path \""
              + index
              + "\" must name one index, in lower-case letters, digits, - and _.");
    }
    return new ClusterAddress(List.copyOf(nodes), index);
  }

  private static URI url(String text) {
    String errorMessage =
        "\"" + text + "\" is no OpenSearch URL. Give one like http://localhost:9200/songs";
    try {
      URI url = new URI(text);
      if (!String.valueOf(url.getScheme()).matches("(?i)https?")
          || url.getHost() == null
          || url.getPort() > 0xFFFF
          || url.getRawQuery() != null
          || url.getRawFragment() != null) {
        throw new BadInputException(errorMessage);
      }
      return url;
    } catch (URISyntaxException e) {
      throw new BadInputException(errorMessage, e);
    }
  }

  @Override
  public String toString() {
    return nodes.get(0) + "/" + index;
  }
}
