package org.earworm.android.contribute;

import java.util.List;
import java.util.Optional;
import org.json.JSONException;
import org.json.JSONObject;

/**
 * What a contributor sees.
 *
 * @param consent what they agree to; empty if the server takes no contributions
 * @param name empty unless they are signed in
 */
public record Desk(String consent, String name, Optional<Song> suggestion, List<Given> given) {
  static final Desk CLOSED = new Desk("", "", Optional.empty(), List.of());

  /** A song to sing. One that is being taught has no id. */
  public record Song(String id, String title, String artist) {
    static Song of(JSONObject json) throws JSONException {
      return new Song(json.getString("id"), json.getString("title"), json.getString("artist"));
    }
  }

  /** A recording of theirs, with its state and any reason as the API gives them. */
  public record Given(Song recording, String state, String reason) {}

  public boolean isOpen() {
    return !consent.isEmpty();
  }
}
