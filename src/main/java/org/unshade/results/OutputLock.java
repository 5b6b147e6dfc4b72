package org.unshade.results;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.unshade.io.Digest;
import org.unshade.io.Location;
import org.unshade.io.store.Store;

/**
 * Keeps two runs out of one output folder, on any store, without outliving a killed run.
 *
 * <p>The lock is an empty heartbeat file named {@code machine_pid_start_token.count}, renewed every
 * 3 s under the next count. A run writes its own and then looks for others. One from this machine
 * holds while its process lives. One from elsewhere holds if its count goes up while it is watched,
 * so no two clocks are compared.
 *
 * <p>The file with the count 0 stays until the end, as the run's {@link LockClaim}.
 *
 * <p>Runs that may work side by side start their tokens with one key, and pass over each other.
 */
final class OutputLock implements AutoCloseable {
  static final Duration HEARTBEAT = Duration.ofSeconds(3);

  private static final int MISSED_BEATS = 7;
  private static final String OWNER_AND_BEAT = "[0-9a-f]+_\\d{1,18}_\\d+_[0-9a-f-]+\\.\\d+";

  /**
   * This process's own locks. One that a failing store would not delete must not outlast its run.
   */
  private static final Set<String> HELD = ConcurrentHashMap.newKeySet();

  private final Store store;
  private final Location folder;
  private final String sharedUnder;
  private final Duration interval;
  private final String machine;
  private final String owner;
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private Set<String> seenAtStart = Set.of();
  private long beat;
  private boolean closed;

  private OutputLock(
      Store store, Location folder, String sharedUnder, String machine, Duration interval) {
    this.store = store;
    this.folder = folder;
    this.sharedUnder = sharedUnder;
    this.interval = interval;
    this.machine = machine;
    ProcessHandle self = ProcessHandle.current();
    owner =
        machine
            + "_"
            + self.pid()
            + "_"
            + started(self)
            + "_"
            + sharedUnder
            + "-"
            + UUID.randomUUID();
  }

  /**
   * Empty where another run holds the lock.
   *
   * @param sharedUnder a key in hexadecimal, or nothing to share with no run
   */
  static Optional<OutputLock> take(Store store, Location folder, String sharedUnder)
      throws IOException {
    return take(store, folder, sharedUnder, thisMachine(), HEARTBEAT);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A renewal handles its own faults.
  static Optional<OutputLock> take(
      Store store, Location folder, String sharedUnder, String machine, Duration interval)
      throws IOException {
    OutputLock lock = new OutputLock(store, folder, sharedUnder, machine, interval);
    HELD.add(lock.owner);
    boolean held = false;
    try {
      store.write(lock.file(0), out -> {});
      lock.timer.scheduleWithFixedDelay(
          lock::renew, interval.toMillis(), interval.toMillis(), TimeUnit.MILLISECONDS);
      held = lock.outlastsRivals();
    } finally {
      if (!held) {
        lock.close();
      }
    }
    return held ? Optional.of(lock) : Optional.empty();
  }

  LockClaim claim() {
    return new LockClaim(file(0));
  }

  boolean isShared() {
    return !sharedUnder.isEmpty();
  }

  /** Whether a run that shares the lock has begun, or has renewed it, since this one took it. */
  boolean othersAreActive() throws IOException {
    return isShared() && !seenAtStart.containsAll(others());
  }

  private boolean outlastsRivals() throws IOException {
    seenAtStart = Set.copyOf(others());
    List<String> rivals = rivals(seenAtStart);
    boolean doubtful = false;
    for (String name : rivals) {
      String[] parts = name.split("_", -1);
      if (!parts[0].equals(machine)) {
        doubtful = true;
        continue;
      }
      Optional<ProcessHandle> process =
          ProcessHandle.of(Long.parseLong(parts[1]))
              .filter(it -> isSame(it, parts[2]))
              .filter(
                  it ->
                      !it.equals(ProcessHandle.current())
                          || HELD.contains(name.substring(0, name.lastIndexOf('.'))));
      // A killed process that nobody has reaped shows no command, nor may another user's.
      if (process.flatMap(it -> it.info().command()).isPresent()) {
        return false;
      }
      doubtful |= process.isPresent();
    }
    for (int look = 0; doubtful && look < 2 * MISSED_BEATS; look++) {
      LockSupport.parkNanos(interval.toNanos() / 2);
      List<String> now = rivals(others());
      if (!rivals.containsAll(now)) {
        return false;
      }
      doubtful = !now.isEmpty() || look == 0;
    }
    store.deleteFiles(rivals.stream().map(folder::child).toList());
    return true;
  }

  private List<String> rivals(Collection<String> names) {
    return names.stream()
        .filter(name -> !isShared() || !name.contains("_" + sharedUnder + "-"))
        .toList();
  }

  private List<String> others() throws IOException {
    return store.list(folder).stream()
        .map(entry -> entry.location().name())
        .filter(name -> name.matches(OWNER_AND_BEAT) && !name.startsWith(owner))
        .toList();
  }

  private synchronized void renew() {
    try {
      if (!closed) {
        claim().check(store);
        store.write(file(beat + 1), out -> {});
        if (beat++ > 0) {
          store.delete(file(beat - 1));
        }
      }
    } catch (IOException passing) {
      // The next heartbeat tries again. A lost lock or a broken store fails the run's own writes.
    }
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    HELD.remove(owner);
    timer.shutdown();
    try {
      store.delete(claim().file());
    } finally {
      store.delete(file(beat));
    }
  }

  private Location file(long number) {
    return folder.child(owner + "." + number);
  }

  /** Process ids are reused. Start times are derived from a clock that may be adjusted a little. */
  private static boolean isSame(ProcessHandle process, String start) {
    return Math.abs(started(process) - Double.parseDouble(start)) <= 5;
  }

  private static long started(ProcessHandle process) {
    return process.info().startInstant().map(Instant::getEpochSecond).orElse(0L);
  }

  /** Names the set of processes that this one can see: containers on one host do not share it. */
  private static String thisMachine() {
    try {
      Path namespace = Path.of("/proc/self/ns/pid");
      return Digest.of(
          Files.isSymbolicLink(namespace)
              ? Files.readString(Path.of("/proc/sys/kernel/random/boot_id"))
                  + Files.readSymbolicLink(namespace)
              : InetAddress.getLocalHost().getHostName());
    } catch (IOException unknown) {
      return Digest.of(UUID.randomUUID().toString());
    }
  }
}
