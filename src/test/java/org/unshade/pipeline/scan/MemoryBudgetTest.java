package org.unshade.pipeline.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.unshade.io.Location;

class MemoryBudgetTest {
  private static final Location FILE = new Location("", "/big.nii");
  private final MemoryBudget gate = new MemoryBudget(1024L << 20);

  @Test
  void aSecondLargeVolumeWaitsForTheFirst() throws InterruptedException {
    int held = gate.acquire(600L << 20, FILE);
    gate.release(gate.acquire(100L << 20, FILE));
    Thread second = new Thread(() -> gate.acquire(600L << 20, FILE));
    second.start();
    while (second.isAlive() && second.getState() != Thread.State.WAITING) {
      Thread.onSpinWait();
    }
    assertThat(second.isAlive()).isTrue();
    gate.release(held);
    second.join();
  }

  @Test
  void oneThatCanNeverFitSaysWhatItNeeds() {
    assertThatThrownBy(() -> gate.acquire(2000L << 20, FILE))
        .hasMessageContainingAll("/big.nii", "2000 MB", "896 MB", "UNSHADE_HEAP=3g");
  }
}
