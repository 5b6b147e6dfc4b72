package org.unshade.pipeline.scan;

import java.io.IOException;
import java.util.concurrent.Semaphore;
import org.unshade.io.Location;
import org.unshade.settings.InputException;

/** Lets volumes into a JVM's heap in turn, as many side by side as fit. */
public final class MemoryBudget {
  /** What Spark and the product hold beside the volumes. */
  private static final int RESERVED_MEGABYTES = 128;

  public static final MemoryBudget HEAP = new MemoryBudget(Runtime.getRuntime().maxMemory());

  private final int capacity;
  private final Semaphore free;

  MemoryBudget(long heapBytes) {
    int heap = megabytes(heapBytes);
    capacity = heap - Math.min(RESERVED_MEGABYTES, heap / 4);
    free = new Semaphore(capacity, true);
  }

  /** What is done while memory is held. */
  public interface Action<R> {
    R run() throws IOException;
  }

  /** Runs an action once there is room for it. The file is named if there never can be. */
  public <R> R holding(long bytes, Location file, Action<R> action) throws IOException {
    int held = acquire(bytes, file);
    try {
      return action.run();
    } finally {
      release(held);
    }
  }

  /** Waits for room and returns what to {@link #release}. Refuses what could never fit. */
  int acquire(long bytes, Location file) {
    int needed = megabytes(bytes);
    if (needed > capacity) {
      long gigabytes = (needed * 9L / 8 + RESERVED_MEGABYTES) / 1024 + 1;
      throw new InputException(
          file + " needs about " + needed + " MB of memory, and " + capacity + " MB are there",
          "set UNSHADE_HEAP=" + gigabytes + "g, or spark.executor.memory on a cluster");
    }
    free.acquireUninterruptibly(needed);
    return needed;
  }

  void release(int held) {
    free.release(held);
  }

  private static int megabytes(long bytes) {
    return (int) Math.min(Integer.MAX_VALUE, Math.ceil(bytes / 1048576.0));
  }
}
