package org.unshade.cohort.scan;

import java.util.concurrent.Semaphore;
import org.unshade.base.InputException;
import org.unshade.format.Location;

/** Lets volumes into a JVM's heap in turn, as many side by side as fit. */
final class MemoryGate {
  /** What Spark and the product hold beside the volumes. */
  private static final int RESERVED_MEGABYTES = 128;

  static final MemoryGate HEAP = new MemoryGate(Runtime.getRuntime().maxMemory());

  private final int capacity;
  private final Semaphore free;

  MemoryGate(long heapBytes) {
    int heap = megabytes(heapBytes);
    capacity = heap - Math.min(RESERVED_MEGABYTES, heap / 4);
    free = new Semaphore(capacity, true);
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
