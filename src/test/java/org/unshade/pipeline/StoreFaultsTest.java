package org.unshade.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.Outputs;
import org.unshade.Scans;
import org.unshade.dataset.input.Input;
import org.unshade.io.Digest;
import org.unshade.io.Location;
import org.unshade.io.store.CachingStore;
import org.unshade.io.store.LocalStore;
import org.unshade.io.store.Store;
import org.unshade.pipeline.scan.FieldEstimator;
import org.unshade.pipeline.task.CorrectTask;
import org.unshade.results.Receipt;
import org.unshade.results.Receipts;
import org.unshade.settings.InputException;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.volume.Volume;

class StoreFaultsTest {
  private static final Store LOCAL = new LocalStore();
  private static final Map<String, String> FLAGS = Map.of("method", "none", "save-mask", "true");

  @TempDir Path folder;

  /** Fails the store's call of a number, or every call from that one on, as a crash does. */
  private record Failing(int at, boolean lasting, AtomicInteger calls)
      implements WatchedStore.Hook {
    Failing(int at, boolean lasting) {
      this(at, lasting, new AtomicInteger());
    }

    @Override
    public void before(String call, Location location) throws IOException {
      int number = calls.getAndIncrement();
      if (number == at || (lasting && number > at)) {
        throw new IOException("503 Service Unavailable");
      }
    }

    boolean reached() {
      return calls.get() > at;
    }
  }

  private static void scan(Path study, int subject, int seed) throws IOException {
    Volume head = Phantom.of(seed, Protocol.of(Contrast.T1W, 16, 3, 20)).image();
    Scans.write(study.resolve("sub-" + subject + "/anat/sub-" + subject + "_T1w.nii.gz"), head);
    Files.writeString(study.resolve("dataset_description.json"), "{}");
    Files.writeString(study.resolve("T1w.json"), "{\"EchoTime\": 0.003}");
  }

  /** Of the three scans one is done, one has changed since it was done, and one is new. */
  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "false, true"})
  void aFaultAtAnyCallLosesNothingAndResumesToTheSameBytes(boolean lasting, boolean standardize)
      throws IOException {
    Path study = folder.resolve("study");
    Path start = folder.resolve("start");
    Map<String, String> flags = Map.of("method", "none", "standardize", "" + standardize);
    scan(study, 1, 1);
    scan(study, 2, 2);
    new SerialRun(study, start, flags).run(LOCAL);
    Map<String, String> before = results(start);
    scan(study, 2, 4);
    scan(study, 3, 3);
    new SerialRun(study, folder.resolve("unbroken"), flags).run(LOCAL);
    Map<String, String> expected = results(folder.resolve("unbroken"));

    Failing fault;
    int at = 0;
    do {
      Path out = copy(start, "out" + at);
      SerialRun run = new SerialRun(study, out, flags);
      fault = new Failing(at++, lasting);
      if (succeeds(run, new WatchedStore(fault))) {
        assertThat(results(out).keySet())
            .as("exit 0 after call " + at)
            .isEqualTo(expected.keySet());
        assertThat(Outputs.images(out))
            .as("exit 0 after call " + at)
            .isEqualTo(Outputs.images(folder.resolve("unbroken")));
      }
      assertThat(results(out))
          .as("after call " + at)
          .containsKeys(before.keySet().toArray(String[]::new));
      assertThat(run.run(LOCAL).failed()).isZero();
      assertThat(results(out)).as("resumed after call " + at).isEqualTo(expected);
    } while (fault.reached());
    assertThat(at).isGreaterThan(60);
  }

  @Test
  void anAttemptThatIsKilledAnywhereLeavesTheResultOfTheOneThatWon() throws IOException {
    Path study = folder.resolve("study");
    scan(study, 1, 1);
    Failing kill;
    int at = 0;
    do {
      Path out = folder.resolve("out" + at);
      try (CohortRun run = new SerialRun(study, out, FLAGS).open(LOCAL)) {
        run.begin();
        CorrectTask task = run.correctTask();
        Input input = run.pending().get(0);
        // The loser has seen an empty folder, and goes on only when the winner has finished.
        kill = new Failing(at++, false);
        Store loser = new CachingStore(new WatchedStore(kill));
        task.reuse(loser, input);
        Receipt won = task.attempt(LOCAL, input, FieldEstimator.LOCAL).value();
        Map<String, String> files = results(out);

        task.attempt(loser, input, FieldEstimator.LOCAL);

        assertThat(results(out))
            .isEqualTo(files)
            .containsKeys(won.files().keySet().toArray(String[]::new));
        assertThat(task.reuse(LOCAL, input)).isPresent();
      }
    } while (kill.reached());
  }

  @Test
  void filesOfAnInterruptedReplacementDoNotPassForTheEarlierResult() throws IOException {
    Path study = folder.resolve("study");
    Path out = folder.resolve("out");
    Receipts receipts = new Receipts(LOCAL, Location.local(out));
    SerialRun run = new SerialRun(study, out, FLAGS);
    Store crashing =
        new WatchedStore(
            (call, file) -> {
              if (call.equals("write") && file.name().endsWith("T1w.nii.gz")) {
                throw new IOException("No space left on device");
              }
            });
    scan(study, 1, 1);
    Receipt first = receipts.last(run.run(LOCAL).rows().get(0).id()).orElseThrow();

    for (int seed : new int[] {2, 1}) {
      scan(study, 1, seed);
      assertThat(run.run(crashing).failed()).isOne();
      assertThat(receipts.isIntact(first)).isFalse();
    }
    assertThat(run.run(LOCAL).failed()).isZero();
    assertThat(receipts.isIntact(first)).isTrue();
  }

  @Test
  void aResultThatVanishesDuringTheRunIsAFailure() throws IOException {
    Path study = folder.resolve("study");
    Path out = folder.resolve("out");
    scan(study, 1, 1);
    scan(study, 2, 2);
    Store cleaner =
        new WatchedStore(
            (call, file) -> {
              if (file.name().equals("sub-2_T1w.nii.gz")) {
                Files.deleteIfExists(out.resolve("sub-1/anat/sub-1_desc-preproc_T1w.nii.gz"));
              }
            });

    assertThat(new SerialRun(study, out, FLAGS).run(LOCAL, cleaner).rows().get(0).error())
        .contains("is gone");
  }

  @Test
  void aFolderThatCannotBeListedFailsAndItsResultsStay() throws IOException {
    Path study = folder.resolve("study");
    Path out = folder.resolve("out");
    scan(study, 1, 1);
    scan(study, 2, 2);
    new SerialRun(study, out, FLAGS).run(LOCAL);
    Store denying =
        new WatchedStore(
            (call, file) -> {
              if (call.equals("list") && file.equals(Location.local(study.resolve("sub-2")))) {
                throw new AccessDeniedException(file.path());
              }
            });

    assertThat(new SerialRun(study, out, FLAGS).run(denying).failed()).isEqualTo(2);

    assertThat(Outputs.column(out, "id"))
        .containsExactly("sub-1/anat/sub-1_T1w", study + "/sub-2/", "sub-2/anat/sub-2_T1w");
    assertThat(Outputs.column(out, "kept_result")).containsExactly(null, null, "unchecked");
    for (Map<String, String> flags :
        List.of(Map.of("standardize", "true"), Map.of("shard", "1/2"))) {
      assertThatThrownBy(() -> new SerialRun(study, folder.resolve("new"), flags).run(denying))
          .hasMessageContainingAll("whole list", "sub-2", "permission denied");
    }
  }

  /** Calls that the driver's own thread makes wait for each other. The rest overlap. */
  @Test
  void theDriversSerialCallsDoNotGrowWithTheCohortOnASlowStore() throws IOException {
    Thread driver = Thread.currentThread();
    List<Integer> counts = new ArrayList<>();
    for (int subjects : new int[] {4, 160}) {
      Path study = folder.resolve("study" + subjects);
      for (int i = 0; i < subjects; i++) {
        scan(study, i, 1);
      }
      AtomicInteger serial = new AtomicInteger();
      Store slow =
          new WatchedStore(
              (call, file) -> {
                serial.addAndGet(Thread.currentThread().equals(driver) ? 1 : 0);
                LockSupport.parkNanos(20_000_000);
              });
      Map<String, String> flags = Map.of("method", "none", "overwrite", "true");
      SerialRun run = new SerialRun(study, folder.resolve("out" + subjects), flags);
      assertThat(run.run(slow, LOCAL).failed() + run.run(slow, LOCAL).failed()).isZero();
      counts.add(serial.get());
    }
    assertThat(counts.get(1)).isEqualTo(counts.get(0)).isLessThan(100);
  }

  private static boolean succeeds(SerialRun run, Store store) {
    try {
      return run.run(store).failed() == 0;
    } catch (IOException | InputException reported) {
      return false;
    }
  }

  /** A digest of each file that holds no time. */
  private static Map<String, String> results(Path out) throws IOException {
    Map<String, String> digests = new TreeMap<>();
    for (String name : Outputs.files(out)) {
      if (name.matches("sub-.*|report/.*|model.json")) {
        digests.put(name, Digest.of(Files.readAllBytes(out.resolve(name))));
      }
    }
    return digests;
  }

  private Path copy(Path from, String name) throws IOException {
    Outputs.copy(from, folder.resolve(name));
    return folder.resolve(name);
  }
}
