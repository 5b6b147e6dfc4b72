package org.unshade.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class ParallelTest {
  @Test
  void twoCallsAreCombinedAndEitherOnesFaultIsThrownAsItIs() throws IOException {
    String combined = Parallel.both("scan", String::length, it -> it + ":", (a, b) -> b + a);
    assertThat(combined).isEqualTo("scan:4");

    IOException full = new IOException("no space left");
    Parallel.Call<String, Integer> failing =
        it -> {
          throw full;
        };
    assertThatThrownBy(() -> Parallel.both("scan", String::length, failing, Integer::sum))
        .isSameAs(full);
    assertThatThrownBy(() -> Parallel.both("scan", failing, String::length, Integer::sum))
        .isSameAs(full);
  }
}
