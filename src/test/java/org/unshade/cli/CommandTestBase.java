package org.unshade.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.unshade.Outputs;
import org.unshade.Scans;

/** Runs the command line in this JVM, on a folder of three scans named a, b and c. */
abstract class CommandTestBase {
  @TempDir Path folder;
  Path in;
  Path out;

  record Printed(String out, String err) {}

  @BeforeEach
  void writeScans() throws IOException {
    in = folder.resolve("in");
    out = folder.resolve("out");
    for (int i = 0; i < 3; i++) {
      Scans.write(in.resolve((char) ('a' + i) + ".nii.gz"), Scans.head(i));
    }
  }

  /** Copies what a release stored into the test's folder. */
  void copy(Path sample) throws IOException {
    Outputs.copy(sample, folder);
  }

  Printed expect(int code, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exit =
        Main.run(
            Arrays.stream(arguments).map(Object::toString).toArray(String[]::new),
            folder,
            new Console(
                new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), false));
    assertThat(exit).as(err.toString(UTF_8)).isEqualTo(code);
    return new Printed(out.toString(UTF_8), err.toString(UTF_8));
  }
}
