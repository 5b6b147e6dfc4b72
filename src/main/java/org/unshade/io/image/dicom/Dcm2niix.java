package org.unshade.io.image.dicom;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.unshade.settings.InputException;

/** The converter, run without a shell and under a time limit. */
public record Dcm2niix(String program, Duration limit) {
  private static final String PROGRAM = "UNSHADE_DCM2NIIX";
  private static final String SECONDS = "UNSHADE_DCM2NIIX_SECONDS";

  /** A head takes about a second, and a long compressed time series about a minute. */
  private static final String DEFAULT_SECONDS = "600";

  private static final int LONGEST_LOG = 1 << 20;

  /** The exit status, and all that was printed. */
  record Run(int status, List<String> lines) {}

  public static Dcm2niix of(Map<String, String> environment) {
    String seconds = environment.getOrDefault(SECONDS, DEFAULT_SECONDS);
    if (!seconds.matches("[1-9]\\d{0,8}")) {
      throw new InputException(
          SECONDS + " is '" + seconds + "'", "set it to a whole number above 0");
    }
    return new Dcm2niix(
        environment.getOrDefault(PROGRAM, "dcm2niix"), Duration.ofSeconds(Long.parseLong(seconds)));
  }

  /** Converts a folder into uncompressed NIfTI files and anonymized sidecars. */
  Run run(Path in, Path out, Path log) throws IOException {
    // "-g i" ignores the user's defaults file, and the empty comment replaces the operator's.
    List<String> options = List.of("-g", "i", "-b", "y", "-ba", "y", "-z", "n", "-c", "");
    ProcessBuilder builder = new ProcessBuilder(program);
    builder.command().addAll(options);
    builder.command().addAll(List.of("-f", "scan", "-o", out.toString(), in.toString()));
    Process process = start(builder.redirectErrorStream(true).redirectOutput(log.toFile()));
    try {
      process.getOutputStream().close();
      if (!process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
        throw new InputException(
            "dcm2niix was stopped after " + limit.toSeconds() + " s",
            "if it needs longer, raise " + SECONDS);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the conversion was interrupted");
    } finally {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
    try (InputStream printed = Files.newInputStream(log)) {
      return new Run(
          process.exitValue(), new String(printed.readNBytes(LONGEST_LOG), UTF_8).lines().toList());
    }
  }

  private Process start(ProcessBuilder builder) {
    try {
      return builder.start();
    } catch (IOException missing) {
      throw new InputException(
          "DICOM needs dcm2niix, and "
              + program
              + " cannot be run ("
              + (missing.getCause() == null ? missing : missing.getCause()).getMessage()
              + ")",
          "install it on every machine that does the work, with 'apt install dcm2niix', 'brew install dcm2niix' or 'conda install -c conda-forge dcm2niix', or set "
              + PROGRAM
              + " to its path");
    }
  }
}
