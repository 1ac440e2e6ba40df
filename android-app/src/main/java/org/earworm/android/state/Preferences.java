package org.earworm.android.state;

import android.content.Context;
import android.content.SharedPreferences;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.UnaryOperator;
import org.earworm.android.server.ServerUrl;
import org.earworm.audio.Instrument;

/** Stores the user's settings and account tokens. */
public final class Preferences {
  private static final int FORMAT = 1;

  /**
   * A snapshot of the settings.
   *
   * @param server the server's URL; empty for none
   * @param guideSeen whether the first-run guide has been shown
   */
  public record UserSettings(String server, Instrument instrument, boolean guideSeen) {}

  private final ObservableValue<UserSettings> settings = new ObservableValue<>();
  private final Context context;
  private final Executor diskExecutor;

  public Preferences(Context context, Executor diskExecutor) {
    this.context = context;
    this.diskExecutor = diskExecutor;
    diskExecutor.execute(() -> settings.set(read()));
  }

  public ObservableValue<UserSettings> settings() {
    return settings;
  }

  /** Returns the configured server, if any. Reads the disk, so keep it off the main thread. */
  public Optional<ServerUrl> server() {
    return Optional.of(read().server()).filter(text -> !text.isEmpty()).map(ServerUrl::parse);
  }

  /** Returns the token stored for a server, or an empty string. Keep it off the main thread. */
  public String token(ServerUrl server) {
    return sharedPreferences().getString("token " + server.text(), "");
  }

  /** Stores the token for a server. Writes to the disk, so keep it off the main thread. */
  public void saveToken(ServerUrl server, String token) {
    sharedPreferences().edit().putString("token " + server.text(), token).commit();
  }

  public void setServer(Optional<ServerUrl> server) {
    update(editor -> editor.putString("server", server.map(ServerUrl::text).orElse("")));
  }

  public void setInstrument(Instrument instrument) {
    update(editor -> editor.putString("instrument", instrument.name()));
  }

  public void markGuideSeen() {
    update(editor -> editor.putBoolean("guided", true));
  }

  private void update(UnaryOperator<SharedPreferences.Editor> change) {
    diskExecutor.execute(
        () -> {
          change.apply(sharedPreferences().edit()).putInt("format", FORMAT).commit();
          settings.set(read());
        });
  }

  private UserSettings read() {
    SharedPreferences stored = sharedPreferences();
    return new UserSettings(
        stored.getString("server", ""),
        Instrument.valueOf(stored.getString("instrument", Instrument.ANY.name())),
        stored.getBoolean("guided", false));
  }

  private SharedPreferences sharedPreferences() {
    return context.getSharedPreferences("choices", Context.MODE_PRIVATE);
  }
}
