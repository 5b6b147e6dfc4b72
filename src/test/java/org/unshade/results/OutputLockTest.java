package org.unshade.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.io.Location;
import org.unshade.io.store.LocalStore;
import org.unshade.io.store.OutputLayout;

class OutputLockTest {
  private static final String HERE = "aa";
  private static final String ELSEWHERE = "bb";
  @TempDir Path output;

  @ParameterizedTest
  @ValueSource(strings = {HERE, ELSEWHERE})
  void aLivingRunKeepsOthersOutUntilItEnds(String machine) throws IOException {
    OutputLock first = take(machine, 20);
    assertThatThrownBy(() -> take(HERE, 1000)).hasMessageContaining("in use by another run");
    first.close();
    take(HERE, 20).close();
    assertThat(output.resolve(OutputLayout.LOCKS)).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {HERE, ELSEWHERE})
  void aKilledRunBlocksNothingEvenIfItsProcessIdIsReused(String machine) throws IOException {
    Path locks = Files.createDirectories(output.resolve(OutputLayout.LOCKS));
    Files.createFile(locks.resolve(machine + "_" + ProcessHandle.current().pid() + "_1000_abc.7"));
    take(HERE, 10).close();
    assertThat(locks).isEmptyDirectory();
  }

  private OutputLock take(String machine, int beatMillis) throws IOException {
    return OutputLock.take(
        new LocalStore(), Location.local(output), machine, Duration.ofMillis(beatMillis));
  }
}
