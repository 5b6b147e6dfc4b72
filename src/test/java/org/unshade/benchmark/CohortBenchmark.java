package org.unshade.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unshade.Scans;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.volume.Affine;
import org.unshade.volume.Grid;
import org.unshade.volume.Resampling;
import org.unshade.volume.Volume;

/** Times whole runs of the launcher on phantoms. Its arguments: the launcher, a scratch folder. */
public final class CohortBenchmark {
  private static final int DISTINCT_HEADS = 4;

  private final String launcher;
  private final Path scratch;

  private CohortBenchmark(String launcher, Path scratch) {
    this.launcher = launcher;
    this.scratch = scratch;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    CohortBenchmark benchmark = new CohortBenchmark(args[0], Path.of(args[1]));
    benchmark.time("--help", "1g", "--help");
    benchmark.time(
        "the demo cohort",
        "1g",
        "correct",
        Path.of(args[0]).resolveSibling("../datasets/demo/manifest.tsv"),
        "demo");
    benchmark.cohort(40, 1, "1100m");
    benchmark.time("one 1 mm head into one file", "400m", "correct", "0.nii.gz", "auto.nii.gz");
    benchmark.time("the same with csi", "2g", "correct", "0.nii.gz", "csi.nii.gz", "--method=csi");
    benchmark.large();
    // Tiny heads leave room for what could grow faster than the cohort.
    benchmark.cohort(1_000, 12, "1g");
    benchmark.cohort(10_000, 12, "1g");
  }

  private void cohort(int count, int millimetres, String heap)
      throws IOException, InterruptedException {
    for (int seed = 0; seed < DISTINCT_HEADS; seed++) {
      Scans.write(scratch.resolve(seed + ".nii.gz"), head(seed, millimetres));
    }
    List<String> lines = new ArrayList<>(List.of("id,image"));
    for (int i = 0; i < count; i++) {
      lines.add("head-" + i + "," + i % DISTINCT_HEADS + ".nii.gz");
    }
    Path manifest = Files.write(scratch.resolve("manifest.csv"), lines);
    time(count + " heads at " + millimetres + " mm", heap, "correct", manifest, "out-" + count);
  }

  private void large() throws IOException, InterruptedException {
    Volume head = head(0, 1);
    double x = head.grid().nx() / 513.0;
    double y = head.grid().ny() / 513.0;
    double z = head.grid().nz() / 513.0;
    Affine stretch = new Affine(new double[] {x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0});
    Volume large = Resampling.nearest(head, new Grid(512, 512, 512, x, y, z), stretch);
    time(
        "one 512^3 head",
        "3g",
        "correct",
        Scans.write(scratch.resolve("large.nii.gz"), large),
        "out-large");
  }

  private void time(String what, String heap, Object... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(launcher));
    Arrays.stream(arguments).forEach(word -> command.add(word.toString()));
    ProcessBuilder run =
        new ProcessBuilder(command)
            .directory(scratch.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    run.environment().put("UNSHADE_HEAP", heap);
    long started = System.nanoTime();
    if (run.start().waitFor() != 0) {
      throw new IllegalStateException(what + " failed");
    }
    System.out.printf("%s, heap %s: %.1f s%n", what, heap, (System.nanoTime() - started) / 1e9);
  }

  private static Volume head(int seed, int millimetres) {
    return Phantom.of(seed, Protocol.of(Contrast.T1W, millimetres, 3, 40)).image();
  }
}
