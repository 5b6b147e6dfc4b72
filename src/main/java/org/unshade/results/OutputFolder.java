package org.unshade.results;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.unshade.io.Location;
import org.unshade.io.Parallel;
import org.unshade.io.Source;
import org.unshade.io.store.OutputLayout;
import org.unshade.io.store.PartialFiles;
import org.unshade.io.store.Store;
import org.unshade.quality.MetricsRow;
import org.unshade.settings.InputException;

/**
 * An output folder while one run holds it, or while the tasks of a job array share it. It removes
 * only what the product wrote.
 */
public final class OutputFolder implements AutoCloseable {
  private static final List<String> SUMMARIES =
      List.of(
          OutputLayout.METRICS,
          OutputLayout.SITES,
          OutputLayout.RANKING,
          OutputLayout.VALIDATION,
          OutputLayout.REPORT);

  private final Store store;
  private final Location root;
  private final OutputLock lock;

  private OutputFolder(Store store, Location root, String sharedUnder, String cure)
      throws IOException {
    this.root = root;
    lock =
        OutputLock.take(store, root.child(OutputLayout.LOCKS), sharedUnder)
            .orElseThrow(() -> new InputException(root + " is in use by another run", cure));
    this.store = lock.claim().guarding(store);
  }

  /** All that the run writes or deletes in the folder must go through a store that this guards. */
  public LockClaim claim() {
    return lock.claim();
  }

  /** Refuses a folder that any other run holds, with this cure. */
  public static OutputFolder exclusive(Store store, Location root, String cure) throws IOException {
    return new OutputFolder(store, root, "", cure);
  }

  /** Shares the folder with other such runs that have the same settings and model. */
  public static OutputFolder shared(Store store, Location root, RunRecord run) throws IOException {
    return new OutputFolder(
        store,
        root,
        run.digest(),
        "wait for it to end; only shards or participants with the same settings can share an output");
  }

  /**
   * Refuses a run that would mix its results with others' or replace files that are not its own.
   * Writes nothing.
   *
   * @param names the files that the run would write, relative to the folder
   */
  public static void admit(
      Store store, Location root, RunRecord run, List<String> names, boolean overwrite)
      throws IOException {
    Optional<Source.Entry> entry = store.find(root);
    if (entry.isPresent() && entry.get().kind() != Source.Kind.FOLDER) {
      throw new InputException(
          root + " is not a folder", "give a folder as the last argument, which is the output");
    }
    if (entry.isEmpty()) {
      return;
    }
    if (earlierRun(store, root, run, overwrite).isPresent() || overwrite) {
      return;
    }
    Set<Location> tops = store.entriesIn(Set.of(root)).keySet();
    List<Location> files =
        names.stream()
            .filter(name -> tops.contains(root.child(name.split("/", 2)[0])))
            .map(root::child)
            .toList();
    Set<Location> present = store.entriesIn(parents(files)).keySet();
    Optional<Location> taken = files.stream().filter(present::contains).findFirst();
    // Another task of a job array may have begun meanwhile.
    if (taken.isPresent() && earlierRun(store, root, run, false).isEmpty()) {
      throw new InputException(
          taken.get() + " exists, and no run.json says how it was made",
          "add --overwrite to replace it, or choose another output");
    }
  }

  private static Optional<RunRecord> earlierRun(
      Store store, Location root, RunRecord run, boolean overwrite) throws IOException {
    Optional<RunRecord> earlier = RunRecord.read(store, root);
    Optional<String> difference = earlier.flatMap(run::differenceFrom);
    if (difference.isPresent() && !overwrite) {
      throw new InputException(
          root + " holds results with other settings: " + difference.get(),
          "add --overwrite to replace them, or choose another output");
    }
    return earlier;
  }

  /**
   * Records the run's start. With {@code overwrite} earlier results go first, unless they are those
   * of this very run, interrupted. A run that shares the folder removes only its own inputs'
   * results, unless the settings have changed.
   *
   * @param read every file that the run reads, none of which may go
   * @return the record of the run whose results stay, if any do
   */
  public Optional<RunRecord> begin(
      RunRecord run, List<String> ids, Set<Location> read, boolean overwrite) throws IOException {
    Optional<RunRecord> earlier = earlierRun(store, root, run, overwrite);
    boolean resumes =
        !lock.isShared()
            && earlier
                .filter(it -> it.finished().isEmpty() && run.differenceFrom(it).isEmpty())
                .isPresent();
    ResultRemoval removal = new ResultRemoval(store, root, read);
    if (overwrite && lock.isShared()) {
      clearOtherSettings(run, read);
      removal.removeOnly(ids);
    } else if (overwrite && !resumes) {
      removal.removeAll(earlier.filter(RunRecord::trainedModel).isPresent());
    }
    // A table or report of the earlier run must not pass for this one's if it is interrupted.
    if (earlier.isPresent()) {
      store.deleteFiles(SUMMARIES.stream().map(root::child).toList());
      new MetricsTsv(store, root).remove();
      // Beside another command's results, a file of this name is the user's own.
      if (earlier.get().command().equals("validate")) {
        store.delete(root.child(OutputLayout.VALIDATION_TSV));
      }
    }
    run.write(store, root);
    return earlier.filter(kept -> resumes || !overwrite);
  }

  /** One task of an array clears the folder, and the others wait until run.json says so. */
  private void clearOtherSettings(RunRecord run, Set<Location> read) throws IOException {
    while (otherSettings(run).isPresent()) {
      Optional<OutputLock> turn =
          OutputLock.take(store, root.child(OutputLayout.CLEARING_LOCKS), "");
      if (turn.isEmpty()) {
        LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(OutputLock.HEARTBEAT.toNanos()));
        continue;
      }
      try (OutputLock clearing = turn.get()) {
        Optional<RunRecord> earlier = otherSettings(run);
        if (earlier.isPresent()) {
          Store inTurn = clearing.claim().guarding(store);
          new ResultRemoval(inTurn, root, read).removeAll(earlier.get().trainedModel());
          run.write(inTurn, root);
        }
      }
    }
  }

  private Optional<RunRecord> otherSettings(RunRecord run) throws IOException {
    return RunRecord.read(store, root).filter(it -> run.differenceFrom(it).isPresent());
  }

  /** Whether no other run has shown itself at work here since this one began. */
  public boolean isAlone() throws IOException {
    return !lock.othersAreActive();
  }

  /**
   * The same outcomes, but that a result with a missing file has failed. A run that has the folder
   * to itself also removes the unfinished files that killed tasks left.
   */
  public List<Receipt> verify(Collection<Receipt> outcomes) throws IOException {
    List<Location> files = outcomes.stream().flatMap(it -> it.locations(root).stream()).toList();
    Set<Location> present = lock.isShared() ? found(files) : sweep(files);
    List<Receipt> verified = new ArrayList<>();
    for (Receipt outcome : outcomes) {
      Optional<String> error =
          outcome.locations(root).stream()
              .filter(file -> !present.contains(file))
              .findFirst()
              .map(file -> file + " was written and is gone; run the same command again");
      verified.add(
          error.isEmpty()
              ? outcome
              : Receipt.failure(
                  outcome.rows().stream()
                      .map(row -> MetricsRow.failed(row.scan(), row.method(), error.get()))
                      .toList()));
    }
    return verified;
  }

  /** Each task of a large array would otherwise list the files of all. */
  private Set<Location> found(List<Location> files) throws IOException {
    return Parallel.map(files, store::find).stream()
        .flatMap(Optional::stream)
        .map(Source.Entry::location)
        .collect(Collectors.toSet());
  }

  /** Clears the folders of these files and of the product's own, and gives what they hold. */
  private Set<Location> sweep(List<Location> files) throws IOException {
    Set<Location> folders = parents(files);
    SUMMARIES.forEach(name -> folders.add(root.child(name).parent()));
    Stream.of(OutputLayout.STATE, OutputLayout.FITS).forEach(name -> folders.add(root.child(name)));
    new Receipts(store, root).folders().forEach(folder -> folders.add(folder.folder()));
    Set<Location> present = store.entriesIn(folders).keySet();
    store.deleteFiles(present.stream().filter(PartialFiles::isPartial).toList());
    // Readers would take an empty folder for a table.
    for (String table :
        List.of(
            OutputLayout.SITES,
            OutputLayout.RANKING,
            OutputLayout.VALIDATION,
            OutputLayout.volume(""))) {
      store.delete(root.child(table).parent());
    }
    return present;
  }

  private static Set<Location> parents(List<Location> files) {
    return files.stream().map(Location::parent).collect(Collectors.toCollection(HashSet::new));
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
