package org.earworm.android.search;

import android.util.Log;
import java.io.File;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.earworm.android.state.History;
import org.earworm.android.state.Live;
import org.earworm.android.state.Search;
import org.earworm.android.state.Search.Status;
import org.earworm.audio.Instrument;

/**
 * Every search, under way or past. Any thread may call it. Each change is made on the disk's
 * thread, and is saved before a screen sees it.
 */
public final class Searches {
  private static final int KEPT = 100;

  /** Writes a search's sound. */
  public interface Source {
    /** Returns {@code WORKING} if there is a sound to search by, and otherwise why not. */
    Status fill(File sound);
  }

  private final Live<NavigableMap<Long, Search>> published = new Live<>();
  private final NavigableMap<Long, Search> all = new TreeMap<>();

  /** What cancels each search that is under way. */
  private final Map<Long, Runnable> running = new HashMap<>();

  /** The searches whose sounds are still being written. */
  private final Set<Long> filling = ConcurrentHashMap.newKeySet();

  private final AtomicLong lastId = new AtomicLong();
  private final History history;
  private final Supplier<Attempt> attempts;
  private final Executor disk;
  private final ExecutorService work;

  public Searches(
      History history, Supplier<Attempt> attempts, Executor disk, ExecutorService work) {
    this.history = history;
    this.attempts = attempts;
    this.disk = disk;
    this.work = work;
    disk.execute(this::load);
  }

  private void load() {
    for (Search search : history.read()) {
      all.put(
          search.id(),
          search.status() == Status.WORKING ? search.with(Status.INTERRUPTED) : search);
    }
    publish();
  }

  /** By id, so the oldest is first. */
  public Live<NavigableMap<Long, Search>> all() {
    return published;
  }

  /** Starts a search by Parsons code or notes, and returns its id. */
  public long beginTyped(Search.Kind kind, String text) {
    long id = begin(new Search.Ask(kind, text, Instrument.ANY));
    retry(id);
    return id;
  }

  /** The same for a sound, once its source has written it. */
  public long beginSound(Instrument instrument, Source source) {
    long id = begin(new Search.Ask(Search.Kind.SOUND, "", instrument));
    filling.add(id);
    work.execute(
        () -> {
          Status status = source.fill(history.sound(id));
          disk.execute(() -> filled(id, status));
        });
    return id;
  }

  private long begin(Search.Ask ask) {
    long id = lastId.updateAndGet(last -> Math.max(last + 1, System.currentTimeMillis()));
    disk.execute(
        () -> {
          while (all.size() >= KEPT) {
            forget(all.firstKey());
          }
          put(Search.begun(id, ask));
        });
    return id;
  }

  private void filled(long id, Status status) {
    filling.remove(id);
    Search search = all.get(id);
    if (search == null) {
      history.delete(id);
    } else if (status != Status.WORKING) {
      put(search.with(status));
    } else if (search.status() == Status.WORKING) {
      run(search);
    }
  }

  /** The file of a search by a sound. */
  public File sound(long id) {
    return history.sound(id);
  }

  public void retry(long id) {
    with(id, this::run);
  }

  public void cancel(long id) {
    with(
        id,
        search -> {
          if (search.status() == Status.WORKING) {
            stop(id);
            put(search.with(Status.CANCELLED));
          }
        });
  }

  /** Deletes every search and its sound. */
  public void clear() {
    disk.execute(
        () -> {
          List.copyOf(all.keySet()).forEach(this::forget);
          publish();
        });
  }

  private void with(long id, Consumer<Search> action) {
    disk.execute(() -> Optional.ofNullable(all.get(id)).ifPresent(action));
  }

  private void run(Search search) {
    stop(search.id());
    put(search.with(Status.WORKING));
    if (filling.contains(search.id())) {
      return;
    }
    Attempt attempt = attempts.get();
    AtomicBoolean wanted = new AtomicBoolean(true);
    Consumer<Search> report =
        next ->
            disk.execute(
                () -> {
                  if (wanted.get()) {
                    put(next);
                  }
                });
    Future<?> task =
        work.submit(
            () -> {
              try {
                report.accept(attempt.run(search, report));
              } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
                Log.w("Earworm", "A search ended early", e);
                report.accept(search.with(Status.INTERRUPTED));
              }
            });
    running.put(
        search.id(),
        () -> {
          wanted.set(false);
          task.cancel(true);
          attempt.abort();
        });
  }

  private void stop(long id) {
    Optional.ofNullable(running.remove(id)).ifPresent(Runnable::run);
  }

  private void forget(long id) {
    stop(id);
    all.remove(id);
    history.delete(id);
  }

  private void put(Search search) {
    if (search.status() != Status.WORKING) {
      running.remove(search.id());
    }
    history.write(search);
    all.put(search.id(), search);
    publish();
  }

  private void publish() {
    published.set(new TreeMap<>(all));
  }
}
