package org.unshade.results;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.unshade.field.BiasField;
import org.unshade.method.Convergence;
import org.unshade.method.Correction;
import org.unshade.method.FitDiagnostics;
import org.unshade.results.FitCache.CachedFit;
import org.unshade.settings.Settings;
import org.unshade.standardize.CohortStatistics;
import org.unshade.standardize.ContrastStatistics;
import org.unshade.standardize.ScaleRule;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/**
 * The bytes of a {@link CachedFit}: a zip of JSON descriptions and raw arrays. Each entry has a
 * checksum, and the statistics come first so that training need not read the rest.
 */
final class FitFormat {
  /** Version 3 adds the sums of organs' levels to version 2, the first that was a zip. */
  private static final int VERSION = 3;

  private record FitHeader(
      int formatVersion,
      String fingerprint,
      Map<String, String> rule,
      Map<String, ContrastStatistics> contrasts) {}

  /**
   * The arrays follow in this order: the field's nodes, the foreground, any lesions, each extra
   * image.
   */
  private record FieldHeader(
      Grid scan,
      Grid nodes,
      boolean additive,
      Convergence convergence,
      @Nullable Double uncertainty,
      boolean lesions,
      List<String> extras) {}

  private FitFormat() {}

  /** The stream is left open. */
  static void write(CachedFit fit, OutputStream out) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.BEST_SPEED);
      CohortStatistics statistics = fit.statistics();
      FitHeader header =
          new FitHeader(
              VERSION,
              fit.fingerprint(),
              statistics.rule().settings().given(),
              statistics.contrasts());
      put(zip, "fit.json", Json.MAPPER.writeValueAsBytes(header));
      if (fit.correction() != null) {
        write(fit.correction(), zip);
      }
    }
    bytes.writeTo(out);
  }

  /** Reads any version so far, and throws IOException for anything else. */
  static CachedFit read(BufferedInputStream in, boolean withCorrection) throws IOException {
    in.mark(1);
    boolean zipped = in.read() == 'P';
    in.reset();
    if (!zipped) {
      return FitFormatV1.read(in, withCorrection);
    }
    try (ZipInputStream zip = new ZipInputStream(in)) {
      FitHeader header = Json.MAPPER.readValue(next(zip), FitHeader.class);
      if (header.formatVersion() > VERSION) {
        throw new IOException("a fit of format version " + header.formatVersion());
      }
      return new CachedFit(
          header.fingerprint(),
          new CohortStatistics(ScaleRule.of(new Settings(header.rule())), header.contrasts()),
          withCorrection ? correction(zip) : null);
    }
  }

  private static void write(Correction correction, ZipOutputStream zip) throws IOException {
    BiasField field = correction.field();
    Map<String, Volume> extras = new TreeMap<>(correction.extras());
    Mask lesions = correction.diagnostics().lesions();
    FieldHeader header =
        new FieldHeader(
            field.grid(),
            field.nodes().grid(),
            field.additive(),
            correction.convergence(),
            correction.diagnostics().uncertainty(),
            lesions != null,
            List.copyOf(extras.keySet()));
    put(zip, "field.json", Json.MAPPER.writeValueAsBytes(header));
    put(zip, "nodes", bytes(field.nodes()));
    put(zip, "foreground", correction.foreground().levels());
    if (lesions != null) {
      put(zip, "lesions", lesions.levels());
    }
    for (Map.Entry<String, Volume> extra : extras.entrySet()) {
      put(zip, "extras/" + extra.getKey(), bytes(extra.getValue()));
    }
  }

  private static Correction correction(ZipInputStream zip) throws IOException {
    FieldHeader header = Json.MAPPER.readValue(next(zip), FieldHeader.class);
    BiasField field =
        new BiasField(header.scan(), volume(header.nodes(), next(zip)), header.additive());
    Mask foreground = new Mask(header.scan(), next(zip));
    FitDiagnostics diagnostics =
        new FitDiagnostics(
            Objects.requireNonNullElse(header.uncertainty(), Double.NaN),
            header.lesions() ? new Mask(header.scan(), next(zip)) : null);
    Map<String, Volume> extras = new TreeMap<>();
    for (String name : header.extras()) {
      extras.put(name, volume(header.scan(), next(zip)));
    }
    return new Correction(field, foreground, header.convergence(), diagnostics, extras);
  }

  private static void put(ZipOutputStream zip, String name, byte[] content) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    zip.write(content);
  }

  private static byte[] next(ZipInputStream zip) throws IOException {
    if (zip.getNextEntry() == null) {
      throw new EOFException("the fit ends early");
    }
    return zip.readAllBytes();
  }

  private static byte[] bytes(Volume volume) {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * volume.voxels().length);
    bytes.asFloatBuffer().put(volume.voxels());
    return bytes.array();
  }

  private static Volume volume(Grid grid, byte[] bytes) {
    float[] voxels = new float[grid.count()];
    ByteBuffer.wrap(bytes).asFloatBuffer().get(voxels);
    return new Volume(grid, voxels);
  }
}
