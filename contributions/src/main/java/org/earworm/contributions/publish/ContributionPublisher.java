package org.earworm.contributions.publish;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.logging.Logger;
import org.earworm.contributions.store.Contribution;
import org.earworm.contributions.store.ContributionStore;
import org.earworm.contributions.store.ContributionTable;
import org.earworm.index.lucene.FolderStore;
import org.earworm.index.lucene.SongIndex;
import org.earworm.index.song.SongLabel;
import org.earworm.index.song.SongMetadata;
import org.earworm.index.song.StoredSong;
import org.earworm.index.store.IndexBusyException;
import org.earworm.index.store.IndexStore;
import org.earworm.searcher.engine.RefreshingSearcher;
import org.earworm.searcher.engine.SearchEngine;
import org.earworm.symbolic.score.SongFields;
import org.earworm.symbolic.score.TitleAndArtist;

/** Keeps the approved contributions in an index, each under its song's current title and artist. */
public final class ContributionPublisher implements Closeable {
  private static final Logger LOG = Logger.getLogger(ContributionPublisher.class.getName());
  private static final int WAIT_SECONDS = 10;

  /** OpenSearch shows changes without a new searcher, so a check also expires. */
  private static final long RECHECK_NANOS = TimeUnit.MINUTES.toNanos(1);

  private final ContributionTable contributions;
  private final IndexStore target;
  private final RefreshingSearcher index;
  private final ScheduledExecutorService executor = Executors.newSingleThreadScheduledExecutor();
  private final AtomicBoolean publishPending = new AtomicBoolean(true);
  private List<ApprovedRecording> published = List.of();
  private Optional<SearchEngine> checkedSearcher = Optional.empty();
  private long checkedNanos = System.nanoTime();
  private String lastError = "";
  private boolean hasHiddenWithdrawn;
  private boolean hasReservedIds;

  public ContributionPublisher(
      ContributionTable contributions, IndexStore target, RefreshingSearcher index) {
    this.contributions = contributions;
    this.target = target;
    this.index = index;
    var unused = executor.scheduleWithFixedDelay(this::publishIfNeeded, 1, 1, TimeUnit.SECONDS);
  }

  /** Publishes once, without a running server. Creates the index if there is none. */
  public static void publish(Path contributionsFolder, Path indexFolder) throws IOException {
    try (ContributionStore store = ContributionStore.open(contributionsFolder);
        SearchEngine searcher =
            SongIndex.exists(indexFolder)
                ? SearchEngine.open(new FolderStore(indexFolder))
                : null) {
      ApprovedRecording.publish(
              approvedRecordings(
                  store.contributions(),
                  id -> searcher == null ? Optional.empty() : searcher.song(id)),
              new FolderStore(indexFolder))
          .forEach(LOG::warning);
    }
  }

  /**
   * Hides contributions from search results immediately, and removes them from the index as soon as
   * possible.
   */
  public void withdraw(List<Contribution> withdrawn) {
    index.hide(withdrawn.stream().map(Contribution::id).toList());
    publishChanges();
  }

  /**
   * Publishes a change and waits a limited time for it to become searchable. If the index is busy,
   * the change is published later.
   */
  public void publishChanges() {
    publishPending.set(true);
    try {
      executor.submit(this::publishIfNeeded).get(WAIT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException | TimeoutException | RejectedExecutionException e) {
      LOG.fine("A change will be published later: " + e);
    }
  }

  private void publishIfNeeded() {
    try {
      if (!hasHiddenWithdrawn) {
        hideWithdrawn();
        hasHiddenWithdrawn = true;
      }
      if (!hasReservedIds) {
        SungSongIds.reserve(SungSongIds.songsOf(contributions), target);
        hasReservedIds = true;
      }
      if (publishPending.getAndSet(false) || index.use(this::isOutOfSync)) {
        index.refresh();
        published = index.use(searcher -> approvedRecordings(contributions, searcher::song));
        published.forEach(
            recording ->
                contributions.updateSongNames(
                    recording.id(),
                    recording.songId(),
                    new TitleAndArtist(recording.label().title(), recording.label().artist())));
        ApprovedRecording.publish(published, target).forEach(LOG::warning);
        index.refresh();
        // An unreadable recording is not retried until the next check.
        checkedSearcher =
            index.use(
                searcher ->
                    approvedRecordings(contributions, searcher::song).equals(published)
                        ? Optional.of(searcher)
                        : Optional.empty());
      }
      lastError = "";
    } catch (IOException | RuntimeException e) {
      publishPending.set(true);
      if (!(e instanceof IndexBusyException) && !lastError.equals(e.toString())) {
        LOG.warning("The contributions cannot be indexed yet: " + e);
      }
      lastError = e.toString();
    }
  }

  /**
   * Hides what was withdrawn under an earlier server, which stopped before it could change the
   * index. The index may still be busy.
   */
  private void hideWithdrawn() throws IOException {
    index.hide(
        target.queryManifest(ApprovedRecording::contributed).stream()
            .flatMap(record -> record.ids().stream())
            .filter(
                id ->
                    contributions
                        .find(id)
                        .filter(found -> found.state() != Contribution.ReviewState.REJECTED)
                        .isEmpty())
            .toList());
  }

  /** Returns whether another writer has renamed a song or removed a recording. Takes no lock. */
  private boolean isOutOfSync(SearchEngine searcher) {
    if (checkedSearcher.equals(Optional.of(searcher))
        && System.nanoTime() - checkedNanos < RECHECK_NANOS) {
      return false;
    }
    checkedNanos = System.nanoTime();
    checkedSearcher = Optional.of(searcher);
    return !approvedRecordings(contributions, searcher::song).equals(published)
        || published.stream().anyMatch(recording -> searcher.song(recording.id()).isEmpty());
  }

  /**
   * Returns the recordings that the index should hold. One whose song has left the catalog stays,
   * under the song's last title and artist.
   */
  private static List<ApprovedRecording> approvedRecordings(
      ContributionTable contributions, Function<String, Optional<StoredSong>> songById) {
    List<Contribution> approved =
        contributions.inState(Contribution.ReviewState.APPROVED, 0, Integer.MAX_VALUE);
    return approved.stream()
        .map(
            contribution -> {
              Optional<SongMetadata> song =
                  Optional.of(contribution.subject().songId())
                      .filter(id -> !id.isEmpty())
                      .flatMap(songById)
                      .map(StoredSong::metadata);
              TitleAndArtist names =
                  song.map(sung -> sung.label().names()).orElse(contribution.subject().names());
              SongLabel label =
                  new SongLabel(
                      names.title(),
                      names.artist(),
                      song.map(sung -> sung.label().link()).orElse(""),
                      "",
                      !names.artist().isEmpty(),
                      SongFields.NONE);
              return new ApprovedRecording(
                  contribution.id(),
                  contributions.file(contribution.id()),
                  label,
                  song.map(SongMetadata::id).orElse(""));
            })
        .toList();
  }

  @Override
  public void close() {
    executor.shutdown();
    try {
      executor.awaitTermination(WAIT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
