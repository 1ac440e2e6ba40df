package org.earworm.android.screen;

import android.net.Uri;
import android.os.Bundle;
import java.util.Optional;
import org.earworm.android.R;
import org.earworm.android.server.ServerConnection;
import org.earworm.android.server.ServerUrl;
import org.earworm.android.state.OfflineCatalog;
import org.earworm.android.state.Preferences;
import org.jspecify.annotations.Nullable;

/** Lets the user set the server address and manage the offline catalog. */
public final class SettingsScreen extends BaseScreen {
  /**
   * Whether the saved address has been copied into the field. Later updates must not overwrite the
   * user's edits.
   */
  private boolean addressLoaded;

  @Override
  protected void onCreate(@Nullable Bundle saved) {
    super.onCreate(saved);
    setFramedContent(R.string.settings, R.layout.settings);
    addressLoaded = saved != null && saved.getBoolean("filled");
    Uri link = getIntent().getData();
    if (!addressLoaded && link != null && link.isHierarchical()) {
      // Any page can open such a link, so the address is only shown until the user saves it.
      addressLoaded = true;
      textView(R.id.address).setText(link.getQueryParameter("server"));
    }
    onClick(R.id.test, () -> saveAddress().ifPresent(app().connection()::test));
    onClick(R.id.download, () -> saveAddress().ifPresent(app().connection()::download));
    onClick(R.id.cancel, app().connection()::cancel);
    onClick(R.id.remove, app().catalog()::removeDownload);
    onClick(R.id.guide, () -> open(GuideScreen.class));
  }

  @Override
  protected void onSaveInstanceState(Bundle saved) {
    super.onSaveInstanceState(saved);
    saved.putBoolean("filled", addressLoaded);
  }

  @Override
  protected void onStart() {
    super.onStart();
    watch(app().preferences().settings(), this::show);
    watch(app().connection().state(), this::show);
    watch(app().catalog().loaded(), this::show);
  }

  /** Saves the typed address if it is valid, and otherwise shows the error. */
  private Optional<ServerUrl> saveAddress() {
    app().connection().cancel();
    String typed = textView(R.id.address).getText().toString();
    try {
      Optional<ServerUrl> address =
          typed.isBlank() ? Optional.empty() : Optional.of(ServerUrl.parse(typed));
      app().preferences().setServer(address);
      textView(R.id.address).setText(address.map(ServerUrl::text).orElse(""));
      showText(R.id.address_error, address.isPresent() ? "" : getString(R.string.no_server));
      return address;
    } catch (ServerUrl.InvalidUrlException e) {
      showText(
          R.id.address_error,
          getString(e.isUnsafe() ? R.string.address_unsafe : R.string.address_malformed));
      return Optional.empty();
    }
  }

  private void show(Preferences.UserSettings settings) {
    if (!addressLoaded) {
      addressLoaded = true;
      textView(R.id.address).setText(settings.server());
    }
    showIf(R.id.plain_http_warning, new ServerUrl(settings.server(), "").isPlainHttp());
  }

  private void show(ServerConnection.ConnectionState state) {
    showIf(R.id.working, state.status() == ServerConnection.ConnectionStatus.WORKING);
    showText(
        R.id.connection_status,
        switch (state.status()) {
          case NONE, WORKING -> "";
          case CONNECTED -> pluralText(R.plurals.connected, state.songCount());
          case DOWNLOADED -> pluralText(R.plurals.downloaded, state.songCount());
          case UNREACHABLE -> getString(R.string.unreachable);
          case UNTRUSTED -> getString(R.string.untrusted);
          case REFUSED -> getString(R.string.server_says, state.detail());
          case BROKEN_PACK -> getString(R.string.broken_download);
          case NEWER_PACK -> getString(R.string.newer_download);
          case NOT_SAVED -> getString(R.string.not_saved);
        });
  }

  private void show(OfflineCatalog.LoadedCatalog catalog) {
    boolean downloaded = catalog.source() == OfflineCatalog.CatalogSource.DOWNLOAD;
    showText(
        R.id.on_phone,
        pluralText(
            downloaded ? R.plurals.server_songs : R.plurals.starter_songs,
            catalog.searcher().songCount()));
    showIf(
        R.id.broken_pack,
        catalog.source() == OfflineCatalog.CatalogSource.STARTER_FOR_BROKEN_DOWNLOAD);
    showIf(R.id.remove, catalog.source() != OfflineCatalog.CatalogSource.STARTER);
  }
}
