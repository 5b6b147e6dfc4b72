package org.unshade.cohort.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.cohort.store.Layout;
import org.unshade.cohort.store.LocalStore;
import org.unshade.format.Location;

class ClaimTest {
  private static final String HERE = "aa";
  private static final String ELSEWHERE = "bb";
  @TempDir Path output;

  @ParameterizedTest
  @ValueSource(strings = {HERE, ELSEWHERE})
  void aLivingRunKeepsOthersOutUntilItEnds(String machine) throws IOException {
    Claim first = take(machine, 20);
    assertThatThrownBy(() -> take(HERE, 1000)).hasMessageContaining("in use by another run");
    first.close();
    take(HERE, 20).close();
    assertThat(output.resolve(Layout.CLAIMS)).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {HERE, ELSEWHERE})
  void aKilledRunBlocksNothingEvenIfItsProcessIdIsReused(String machine) throws IOException {
    Path claims = Files.createDirectories(output.resolve(Layout.CLAIMS));
    Files.createFile(claims.resolve(machine + "_" + ProcessHandle.current().pid() + "_1000_abc.7"));
    take(HERE, 10).close();
    assertThat(claims).isEmptyDirectory();
  }

  private Claim take(String machine, int beatMillis) throws IOException {
    return Claim.take(
        new LocalStore(), Location.local(output), machine, Duration.ofMillis(beatMillis));
  }
}
