package org.unshade.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.io.Location;
import org.unshade.io.store.LocalStore;
import org.unshade.io.store.Store;

class OutputLockTest {
  private static final String HERE = "aa";
  private static final String ELSEWHERE = "bb";
  @TempDir Path locks;

  @ParameterizedTest
  @ValueSource(strings = {HERE, ELSEWHERE})
  void aLivingRunKeepsOthersOutUntilItEnds(String machine) throws IOException {
    OutputLock first = take("", machine, 20).orElseThrow();

    assertThat(take("", HERE, 1000)).isEmpty();
    assertThat(take("c1", HERE, 1000)).isEmpty();

    first.close();
    take("", HERE, 20).orElseThrow().close();
    assertThat(locks).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {HERE, ELSEWHERE})
  void onlyRunsWithOneKeyShareIt(String machine) throws IOException {
    try (OutputLock first = take("c1", machine, 20).orElseThrow()) {
      assertThat(first.othersAreActive()).isFalse();
      try (OutputLock second = take("c1", HERE, 1000).orElseThrow()) {
        assertThat(second.isShared()).isTrue();
        assertThat(first.othersAreActive()).isTrue();
      }
      assertThat(take("c2", HERE, 1000)).isEmpty();
      assertThat(take("", HERE, 1000)).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {HERE, ELSEWHERE})
  void aKilledRunBlocksNothingEvenIfItsProcessIdIsReused(String machine) throws IOException {
    Files.createFile(locks.resolve(machine + "_" + ProcessHandle.current().pid() + "_1000_abc.7"));

    take("", HERE, 10).orElseThrow().close();

    assertThat(locks).isEmptyDirectory();
  }

  @Test
  void aRunThatWasSilentForTooLongHasLostItsLockEvenAfterTheOtherHasEnded() throws IOException {
    Store store = new LocalStore();
    try (OutputLock suspended = take("", ELSEWHERE, 3_600_000).orElseThrow()) {
      suspended.claim().check(store);

      take("", HERE, 10).orElseThrow().close();

      Store guarded = suspended.claim().guarding(store);
      assertThatThrownBy(() -> guarded.write(Location.local(locks.resolve("a")), out -> {}))
          .isInstanceOf(LockLostException.class);
      assertThat(locks).isEmptyDirectory();
    }
  }

  private Optional<OutputLock> take(String key, String machine, int beatMillis) throws IOException {
    return OutputLock.take(
        new LocalStore(), Location.local(locks), key, machine, Duration.ofMillis(beatMillis));
  }
}
