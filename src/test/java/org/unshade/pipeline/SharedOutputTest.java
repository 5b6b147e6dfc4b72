package org.unshade.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.Outputs;
import org.unshade.Scans;
import org.unshade.io.Digest;
import org.unshade.io.Location;
import org.unshade.io.store.LocalStore;
import org.unshade.io.store.OutputLayout;
import org.unshade.io.store.PartialFiles;
import org.unshade.io.store.Store;

/** A run whose output folder other runs change under it. */
class SharedOutputTest {
  private static final Store LOCAL = new LocalStore();

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRunThatLosesItsLockAtAnyPointChangesNothingMoreAndSaysWhy(boolean standardize)
      throws IOException {
    Path study = Scans.bids(folder.resolve("study"), 1);
    Map<String, String> flags = Map.of("method", "none", "standardize", "" + standardize);
    int at = 0;
    while (true) {
      Path out = folder.resolve("out" + at);

      Takeover takeover = new Takeover(out, at++);
      try {
        new SerialRun(study, out, flags).run(new WatchedStore(takeover));
      } catch (IOException stopped) {
        assertThat(stopped).hasMessageContainingAll("lost its lock", "suspended");
        assertThat(contents(out)).as("lost at check " + at).isEqualTo(takeover.left);
        continue;
      }
      assertThat(takeover.left).as("went on after check " + at).isEmpty();
      break;
    }
    assertThat(at).isGreaterThan(Outputs.files(folder.resolve("out" + (at - 1))).size());
  }

  @Test
  void aRunThatHasLostItsLockDeletesNothing() throws IOException {
    Path out = folder.resolve("out");
    SerialRun run =
        new SerialRun(
            Scans.bids(folder.resolve("study"), 2),
            out,
            Map.of("method", "none", "overwrite", "true"));
    run.run(LOCAL);
    Map<String, String> before = contents(out);

    assertThatThrownBy(
            () ->
                run.run(
                    new WatchedStore(
                        (call, file) -> {
                          if (file.name().equals(OutputLayout.RUN)) {
                            removeLock(out);
                          }
                        })))
        .hasMessageContaining("lost its lock");
    assertThat(contents(out)).isEqualTo(before);
  }

  /** Deletes the lock's files, as another machine's run does, before the run's nth look at them. */
  private static final class Takeover implements WatchedStore.Hook {
    private final Path out;
    private final Thread run = Thread.currentThread();
    private int looksLeft;
    private Map<String, String> left = Map.of();

    Takeover(Path out, int at) {
      this.out = out;
      looksLeft = at;
    }

    @Override
    public void before(String call, Location location) throws IOException {
      boolean ofLock = location.isWithin(Location.local(out.resolve(OutputLayout.LOCKS)));
      if (ofLock && call.equals("open") && Thread.currentThread().equals(run) && looksLeft-- == 0) {
        removeLock(out);
        left = contents(out);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {OutputLayout.RUN, OutputLayout.ROSTER})
  void aStaleHandleIsReadAgainAndALastingFaultIsNoMissingFile(String name) throws IOException {
    Path out = folder.resolve("out");
    SerialRun shard =
        new SerialRun(
            Scans.bids(folder.resolve("study"), 2), out, Map.of("method", "none", "shard", "1/2"));
    shard.run(LOCAL);
    Location file = Location.local(out.resolve(name));

    assertThat(shard.run(stale(file, 3)).failed()).isZero();
    assertThatThrownBy(() -> shard.run(stale(file, 1000))).hasMessageContaining("Stale");
  }

  /** Fails so many attempts to open a file before each that succeeds. */
  private static Store stale(Location file, int failures) {
    AtomicInteger attempts = new AtomicInteger();
    return new WatchedStore(
        (call, location) -> {
          if (call.equals("open")
              && location.equals(file)
              && attempts.incrementAndGet() % (failures + 1) != 0) {
            throw new FileSystemException(file.path(), null, "Stale file handle");
          }
        });
  }

  private static void removeLock(Path out) throws IOException {
    LOCAL.deleteFiles(
        LOCAL.entriesIn(Set.of(Location.local(out.resolve(OutputLayout.LOCKS)))).keySet());
  }

  private static Map<String, String> contents(Path out) throws IOException {
    Map<String, String> digests = new TreeMap<>();
    for (String name : Outputs.files(out)) {
      if (!PartialFiles.isPartial(Location.local(out.resolve(name)))) {
        digests.put(name, Digest.of(Files.readAllBytes(out.resolve(name))));
      }
    }
    return digests;
  }
}
