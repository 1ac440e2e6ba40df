package org.earworm.android.screen;

import android.content.Context;
import android.content.Intent;
import android.net.Uri;
import android.os.Bundle;
import android.view.View;
import android.view.ViewGroup;
import android.widget.Button;
import android.widget.ImageView;
import android.widget.TextView;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.earworm.android.R;
import org.earworm.android.contribute.ContributorState;
import org.earworm.android.server.ApiClient;
import org.earworm.android.sound.SharedAudioDecoder;
import org.earworm.android.sound.TonePlayer;
import org.earworm.android.state.OfflineCatalog;
import org.earworm.android.state.SearchRecord;
import org.earworm.android.state.SearchRecord.SearchStatus;
import org.earworm.android.state.SongResult;
import org.earworm.android.view.PianoRollView;
import org.earworm.audio.Instrument;
import org.earworm.melody.Note;
import org.earworm.ranking.cascade.QueryOverlay;
import org.jspecify.annotations.Nullable;

/** Shows one search's notes, status and results. Also receives recordings shared by other apps. */
public final class ResultsScreen extends BaseScreen {
  private static final String ID = "search";
  private static final int SURE_TITLE_SP = 30;
  private static final int TITLE_SP = 20;
  private static final int BRIEF_TITLE_SP = 16;

  /** Playback starts this much before the first matched note, so that its attack is heard. */
  private static final double LEAD_IN_SECONDS = 0.3;

  /** A button that plays a recording or, if {@code audioUrl} is empty or fails, notes. */
  private record PlayButton(Button button, String name, List<Note> notes, String audioUrl) {}

  private final List<PlayButton> playButtons = new ArrayList<>();
  private long id;
  private @Nullable SearchRecord shownSearch;

  static Intent intent(Context context, long id) {
    return new Intent(context, ResultsScreen.class).putExtra(ID, id);
  }

  @Override
  protected void onCreate(@Nullable Bundle saved) {
    super.onCreate(saved);
    setFramedContent(R.string.results, R.layout.results);
    if (saved != null) {
      id = saved.getLong(ID);
    } else if (Intent.ACTION_SEND.equals(getIntent().getAction())) {
      Uri audioUri =
          getIntent().getParcelableExtra(Intent.EXTRA_STREAM) instanceof Uri uri ? uri : Uri.EMPTY;
      id = app().searches().beginAudio(Instrument.ANY, new SharedAudioDecoder(this, audioUri));
    } else {
      id = getIntent().getLongExtra(ID, 0);
    }
    onClick(R.id.cancel, () -> app().searches().cancel(id));
    onClick(R.id.retry, () -> app().searches().retry(id));
  }

  @Override
  protected void onSaveInstanceState(Bundle saved) {
    super.onSaveInstanceState(saved);
    saved.putLong(ID, id);
  }

  @Override
  protected void onStart() {
    super.onStart();
    watch(app().searches().all(), all -> Optional.ofNullable(all.get(id)).ifPresent(this::show));
    watch(app().tonePlayer().playing(), notes -> showPlaying());
    watch(app().filePlayer().playing(), isPlaying -> showPlaying());
    watch(app().catalog().loaded(), catalog -> showBrokenPackWarning());
    watch(app().contributor().contributorState(), contributorState -> showContributeButtons());
  }

  private void show(SearchRecord search) {
    if (search.equals(shownSearch)) {
      return;
    }
    shownSearch = search;
    showText(R.id.verdict, getString(SearchMessages.headline(search)));
    showText(R.id.notice, SearchMessages.notice(this, search));
    showText(R.id.tips, SearchMessages.tips(this, search));
    showIf(R.id.working, search.status() == SearchStatus.WORKING);
    showIf(R.id.retry, SearchMessages.isWorthRetrying(search.status(), hasServer()));
    showBrokenPackWarning();

    playButtons.clear();
    showIf(R.id.query_panel, !search.notes().isEmpty());
    PianoRollView roll = findViewById(R.id.query_roll);
    roll.show(new QueryOverlay(List.of(), search.notes()));
    roll.setContentDescription(pluralText(R.plurals.notes, search.notes().size()));
    bindPlay(findViewById(R.id.play_query), getString(R.string.your_tune), search.notes(), "");

    ViewGroup list = findViewById(R.id.songs);
    list.removeAllViews();
    search
        .results()
        .forEach(
            result ->
                list.addView(
                    card(result, SearchMessages.isBrief(result, search.results().get(0)), list)));
    showPlaying();
    if (canContribute()) {
      app().contributor().refresh();
    }
    showContributeButtons();
  }

  private boolean canContribute() {
    return shownSearch != null
        && shownSearch.input().kind() == SearchRecord.InputKind.SOUND
        && shownSearch.results().stream().anyMatch(result -> !result.id().isEmpty());
  }

  private void showContributeButtons() {
    boolean visible =
        canContribute()
            && app()
                .contributor()
                .contributorState()
                .current()
                .filter(ContributorState::isOpen)
                .isPresent();
    ViewGroup list = findViewById(R.id.songs);
    for (int i = 0; i < list.getChildCount(); i++) {
      list.getChildAt(i)
          .findViewById(R.id.thats_it)
          .setVisibility(visible ? View.VISIBLE : View.GONE);
    }
  }

  private boolean hasServer() {
    return serverUrl().isPresent();
  }

  private Optional<String> serverUrl() {
    return app()
        .preferences()
        .settings()
        .current()
        .map(settings -> settings.server())
        .filter(url -> !url.isEmpty());
  }

  private void showBrokenPackWarning() {
    boolean byPhone =
        shownSearch != null
            && (shownSearch.status() == SearchStatus.BY_PHONE
                || shownSearch.status() == SearchStatus.BY_PHONE_FOR_SERVER);
    Optional<OfflineCatalog.CatalogSource> source =
        app().catalog().loaded().current().map(OfflineCatalog.LoadedCatalog::source);
    showIf(
        R.id.broken_pack,
        byPhone
            && source.equals(
                Optional.of(OfflineCatalog.CatalogSource.STARTER_FOR_BROKEN_DOWNLOAD)));
  }

  private View card(SongResult result, boolean isBrief, ViewGroup list) {
    View card = getLayoutInflater().inflate(R.layout.result, list, false);
    TextView title = card.findViewById(R.id.title);
    title.setText(result.title());
    title.setTextSize(
        SearchMessages.isSure(result) ? SURE_TITLE_SP : isBrief ? BRIEF_TITLE_SP : TITLE_SP);
    TextView artist = card.findViewById(R.id.artist);
    String album = result.details().album();
    artist.setText(
        album.isEmpty() || result.artist().isEmpty()
            ? result.artist() + album
            : result.artist() + " · " + album);
    artist.setVisibility(artist.length() == 0 ? View.GONE : View.VISIBLE);
    card.<TextView>findViewById(R.id.confidence).setText(SearchMessages.confidence(this, result));
    card.<PianoRollView>findViewById(R.id.roll).show(result.passage());
    // Drawn over a long shot, the tune would look like a fit.
    card.findViewById(R.id.roll).setVisibility(isBrief ? View.GONE : View.VISIBLE);
    Button openSong = card.findViewById(R.id.open_song);
    openSong.setVisibility(hasServer() && !result.id().isEmpty() ? View.VISIBLE : View.GONE);
    serverUrl()
        .ifPresent(server -> bind(openSong, result, SongScreen.intent(this, server, result)));
    bindRecording(card, result);

    String name = (result.title() + " " + result.artist()).strip();
    Uri youTube =
        Uri.parse("https://www.youtube.com/results")
            .buildUpon()
            .appendQueryParameter("search_query", name)
            .build();
    Intent share =
        new Intent(Intent.ACTION_SEND)
            .setType("text/plain")
            .putExtra(Intent.EXTRA_TEXT, result.title() + "\n" + youTube);
    bind(card.findViewById(R.id.youtube), result, new Intent(Intent.ACTION_VIEW, youTube));
    bind(card.findViewById(R.id.share), result, Intent.createChooser(share, null));
    bind(
        card.findViewById(R.id.thats_it),
        result,
        SubmitScreen.intent(
            this,
            app().searches().audioFile(id),
            new ContributorState.SongPrompt(result.id(), result.title(), result.artist())));
    return card;
  }

  private void bind(Button button, SongResult result, Intent intent) {
    button.setContentDescription(getString(R.string.action_on, button.getText(), result.title()));
    button.setOnClickListener(view -> startIfAvailable(intent));
  }

  /** Shows the cover and the link to the user's own player, and has Play play the recording. */
  private void bindRecording(View card, SongResult result) {
    if (result.details().hasCover()) {
      ImageView cover = card.findViewById(R.id.cover);
      app()
          .covers()
          .load(
              result.id(),
              bitmap -> {
                cover.setImageBitmap(bitmap);
                cover.setVisibility(View.VISIBLE);
              });
    }
    String link = result.details().playerLink();
    Button openPlayer = card.findViewById(R.id.open_player);
    openPlayer.setVisibility(link.isEmpty() ? View.GONE : View.VISIBLE);
    bind(
        openPlayer,
        result,
        new Intent(Intent.ACTION_VIEW, Uri.parse(link)).addCategory(Intent.CATEGORY_BROWSABLE));
    String audioUrl =
        serverUrl()
            .filter(url -> result.details().hasAudio())
            .map(url -> url + ApiClient.songPath(result.id(), "audio"))
            .orElse("");
    bindPlay(card.findViewById(R.id.play), result.title(), result.passage().song(), audioUrl);
  }

  private void bindPlay(Button button, String name, List<Note> notes, String audioUrl) {
    playButtons.add(new PlayButton(button, name, notes, audioUrl));
    TonePlayer tones = app().tonePlayer();
    double startSeconds = notes.isEmpty() ? 0 : notes.get(0).onsetSeconds() - LEAD_IN_SECONDS;
    button.setOnClickListener(
        view -> {
          boolean wasPlaying = view.isActivated();
          stopPlayback();
          if (!wasPlaying && audioUrl.isEmpty()) {
            tones.play(notes);
          } else if (!wasPlaying) {
            app().filePlayer().play(audioUrl, startSeconds, () -> tones.play(notes));
          }
        });
  }

  private void showPlaying() {
    List<Note> playing = app().tonePlayer().playing().current().orElse(List.of());
    for (PlayButton playButton : playButtons) {
      Button button = playButton.button();
      button.setActivated(
          app().filePlayer().isPlaying(playButton.audioUrl())
              || (!playing.isEmpty() && playButton.notes().equals(playing)));
      button.setText(button.isActivated() ? R.string.stop : R.string.play);
      button.setContentDescription(
          getString(R.string.action_on, button.getText(), playButton.name()));
    }
  }
}
