package org.unshade.benchmark;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.unshade.Scans;
import org.unshade.field.SliceEvaluator;
import org.unshade.io.image.ImageHeaders;
import org.unshade.io.image.ImageWriter;
import org.unshade.io.image.shared.ImageRole;
import org.unshade.method.Correction;
import org.unshade.method.FitDiagnostics;
import org.unshade.method.Scan;
import org.unshade.method.registry.Methods;
import org.unshade.quality.Observation;
import org.unshade.quality.ScanMetrics;
import org.unshade.report.Preview;
import org.unshade.settings.Settings;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.tissue.Foreground;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/** The steps of one task, on a whole-head phantom at 1 mm. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelBenchmark {
  private Volume head;
  private Observation observation;
  private Path file;

  @Setup
  public void makeHead() throws IOException {
    head = Phantom.of(1, Protocol.of(Contrast.T1W, 1, 3, 40)).image();
    Correction fit = fitAuto();
    observation =
        new Observation(
            head, fit.field(), fit.foreground(), FitDiagnostics.NONE, null, null, null, true);
    file = Scans.write(Files.createTempFile("head", ".nii.gz"), head);
  }

  @TearDown
  public void removeFile() throws IOException {
    Files.delete(file);
  }

  @Benchmark
  public Volume readGzip() {
    return Scans.read(file);
  }

  @Benchmark
  public Mask findForeground() {
    return Foreground.find(head);
  }

  @Benchmark
  public Correction fitAuto() {
    return Correction.of(Methods.named("auto"), Scan.of(head, null), Settings.DEFAULTS);
  }

  @Benchmark
  public long divideAndWriteGzip() throws IOException {
    SliceEvaluator planes = observation.field().slices();
    float[] gains = new float[head.grid().nx() * head.grid().ny()];
    return ImageWriter.write(
        OutputStream.nullOutputStream(),
        ImageHeaders.of(head.grid()),
        ImageRole.CORRECTED,
        "head.nii.gz",
        (frame, z, slice) -> {
          planes.fill(z, gains);
          System.arraycopy(head.voxels(), z * slice.length, slice, 0, slice.length);
          observation.field().removeFrom(slice, gains);
        });
  }

  @Benchmark
  public ScanMetrics measure() {
    return org.unshade.quality.metrics.Measurement.of(observation);
  }

  @Benchmark
  public byte[] drawPreview() {
    return Preview.render(observation, null, "head", "auto");
  }
}
