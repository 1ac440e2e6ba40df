package org.earworm.searcher.engine;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.logging.Logger;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.util.RefCount;
import org.earworm.index.store.IndexStore;

/**
 * Keeps a searcher on an index that may change, like Lucene's {@code SearcherManager}. A new commit
 * is in use within about a second. Searches never wait for that: each keeps the searcher that it
 * began with, and the last one to finish closes it.
 */
public final class RefreshingSearcher implements Closeable {
  private static final Logger LOG = Logger.getLogger(RefreshingSearcher.class.getName());

  /** Closes a searcher once neither this class nor any search refers to it. */
  private static final class CountedSearcher extends RefCount<SearchEngine> {
    CountedSearcher(SearchEngine searcher) {
      super(searcher);
    }

    @Override
    protected void release() throws IOException {
      get().close();
    }
  }

  private final IndexStore store;
  private final Duration timeLimit;
  private final ScheduledExecutorService poller = Executors.newSingleThreadScheduledExecutor();
  private final Set<String> hiddenIds = new HashSet<>();

  /** Held only while the next three fields are read or replaced, never during a search. */
  private final Object swapLock = new Object();

  private CountedSearcher current;
  private SearchEngine withoutHidden;
  private boolean closed;
  private String lastFailure = "";

  public RefreshingSearcher(IndexStore store, Duration timeLimit) throws IOException {
    this.store = store;
    this.timeLimit = timeLimit;
    withoutHidden = SearchEngine.open(store);
    current = new CountedSearcher(withoutHidden);
    var unused = poller.scheduleWithFixedDelay(this::refresh, 1, 1, TimeUnit.SECONDS);
  }

  /** Applies a function to the current searcher, which stays open until the function returns. */
  public <T> T use(Function<SearchEngine, T> work) {
    CountedSearcher acquired;
    SearchEngine searcher;
    synchronized (swapLock) {
      if (closed) {
        throw new AlreadyClosedException("the searcher is closed");
      }
      acquired = current;
      searcher = withoutHidden;
      acquired.incRef();
    }
    try {
      return work.apply(searcher);
    } finally {
      release(acquired);
    }
  }

  private static void release(CountedSearcher searcher) {
    try {
      searcher.decRef();
    } catch (IOException e) {
      LOG.warning("An index that is no longer in use could not be closed: " + e);
    }
  }

  /** Returns how long each search may take. */
  public Duration timeLimit() {
    return timeLimit;
  }

  public int songCount() {
    return use(SearchEngine::songCount);
  }

  /** Opens the latest commit. While that fails, the last good one stays in use. */
  public synchronized void refresh() {
    try {
      if (!closed && !current.get().isCurrent()) {
        replaceWith(new CountedSearcher(SearchEngine.open(store)));
      }
      lastFailure = "";
    } catch (IOException | RuntimeException e) {
      if (!lastFailure.equals(e.getClass().getName())) {
        LOG.warning("The index cannot be opened again, so its last good state is served: " + e);
      }
      lastFailure = e.getClass().getName();
    }
  }

  private void replaceWith(CountedSearcher fresh) {
    CountedSearcher unusedSearcher = fresh;
    try {
      CountedSearcher old = current;
      publish(fresh);
      unusedSearcher = old;
    } finally {
      release(unusedSearcher);
    }
  }

  /** Leaves songs out of every search that starts from now on, even before the index drops them. */
  public synchronized void hide(Collection<String> ids) {
    hiddenIds.addAll(ids);
    publish(current);
  }

  private void publish(CountedSearcher searcher) {
    Set<String> stillIndexed = new HashSet<>(hiddenIds);
    stillIndexed.removeIf(id -> searcher.get().song(id).isEmpty());
    hiddenIds.retainAll(stillIndexed);
    SearchEngine view = searcher.get().without(hiddenIds);
    synchronized (swapLock) {
      current = searcher;
      withoutHidden = view;
    }
  }

  @Override
  public synchronized void close() throws IOException {
    if (!closed) {
      synchronized (swapLock) {
        closed = true;
      }
      poller.shutdown();
      current.decRef();
    }
  }
}
