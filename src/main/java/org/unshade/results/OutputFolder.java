package org.unshade.results;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.unshade.dataset.Input;
import org.unshade.io.Location;
import org.unshade.io.Source;
import org.unshade.io.store.OutputLayout;
import org.unshade.io.store.PartialFiles;
import org.unshade.io.store.Store;
import org.unshade.settings.InputException;

/** An output folder while one run holds it. It removes only what the product wrote. */
public final class OutputFolder implements AutoCloseable {
  private static final int ROSTER_VERSION = 1;

  private static final List<String> SUMMARIES =
      List.of(
          OutputLayout.METRICS,
          OutputLayout.SITES,
          OutputLayout.RANKING,
          OutputLayout.REPORT,
          OutputLayout.ROSTER);

  private final Store store;
  private final Location root;
  private final OutputLock lock;

  /** The ids of the latest run's inputs, in order. */
  record Roster(int formatVersion, List<String> ids) {}

  /** Refuses a folder that another run holds. */
  public OutputFolder(Store store, Location root) throws IOException {
    this.store = store;
    this.root = root;
    lock = OutputLock.take(store, root);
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
    Set<String> present = new HashSet<>();
    store.list(root).forEach(child -> present.add(child.location().name()));
    for (String name : names) {
      if (present.contains(name.split("/", 2)[0]) && store.find(root.child(name)).isPresent()) {
        throw new InputException(
            root.child(name) + " exists, and no run.json says how it was made",
            "add --overwrite to replace it, or choose another output");
      }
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
   * of this very run, interrupted.
   *
   * @param read every file that the run reads, none of which may go
   * @return the record of the run whose results stay, if any do
   */
  public Optional<RunRecord> begin(
      RunRecord run, List<Input> inputs, Set<Location> read, boolean overwrite) throws IOException {
    Optional<RunRecord> earlier = earlierRun(store, root, run, overwrite);
    boolean resumes =
        earlier
            .filter(it -> it.finished().isEmpty() && run.differenceFrom(it).isEmpty())
            .isPresent();
    if (overwrite && !resumes) {
      removeResults(read);
      Location model = root.child(OutputLayout.MODEL);
      if (earlier.filter(RunRecord::trainedModel).isPresent() && !read.contains(model)) {
        store.delete(model);
      }
    }
    // A table or report of the earlier run must not pass for this one's if it is interrupted.
    for (String name : earlier.isPresent() ? SUMMARIES : List.<String>of()) {
      store.delete(root.child(name));
    }
    run.write(store, root);
    Roster roster = new Roster(ROSTER_VERSION, inputs.stream().map(Input::id).toList());
    store.write(
        root.child(OutputLayout.ROSTER), out -> out.write(Json.MAPPER.writeValueAsBytes(roster)));
    return earlier.filter(kept -> resumes || !overwrite);
  }

  /** The ids of the latest run's inputs. */
  public Optional<List<String>> roster() throws IOException {
    Location file = root.child(OutputLayout.ROSTER);
    Optional<byte[]> bytes = store.readIfAny(file);
    return bytes.isEmpty()
        ? Optional.empty()
        : Optional.of(Json.read(bytes.get(), Roster.class, ROSTER_VERSION, file).ids());
  }

  /**
   * Removes the unfinished files that killed tasks left beside the named ones, and empty tables.
   */
  public void sweep(List<String> names) throws IOException {
    Set<Location> folders = new HashSet<>();
    for (List<String> group : List.of(names, SUMMARIES)) {
      group.forEach(name -> folders.add(root.child(name).parent()));
    }
    folders.addAll(List.of(root.child(OutputLayout.RECEIPTS), root.child(OutputLayout.FITS)));
    for (Location folder : folders) {
      for (Source.Entry entry : store.listIfAny(folder)) {
        if (PartialFiles.isPartial(entry.location())) {
          store.delete(entry.location());
        }
      }
    }
    for (String table :
        List.of(OutputLayout.SITES, OutputLayout.RANKING, OutputLayout.volume(""))) {
      store.delete(root.child(table).parent());
    }
  }

  private void removeResults(Set<Location> read) throws IOException {
    Receipts receipts = new Receipts(store, root);
    List<Receipts.Receipt> all = receipts.all();
    Set<Location> targets = new HashSet<>();
    for (Location file : read) {
      store.find(file).ifPresent(entry -> targets.add(entry.target()));
    }
    Location realRoot = store.find(root).map(Source.Entry::target).orElse(root);
    for (Receipts.Receipt receipt : all) {
      for (String name : receipt.files().keySet()) {
        if (targets.contains(realRoot.child(name))) {
          throw new InputException(
              "--overwrite would remove " + root.child(name) + ", which this run reads",
              "choose another output");
        }
      }
    }
    for (Receipts.Receipt receipt : all) {
      receipts.remove(receipt);
    }
    for (Source.Entry fit : store.listIfAny(root.child(OutputLayout.FITS))) {
      store.delete(fit.location());
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
