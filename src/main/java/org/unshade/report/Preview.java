package org.unshade.report;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;
import org.unshade.field.BiasField;
import org.unshade.io.Digest;
import org.unshade.io.store.OutputLayout;
import org.unshade.quality.Observation;
import org.unshade.quality.Spot;
import org.unshade.stats.Quantiles;
import org.unshade.volume.DistanceTransform;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Subsampling;

/**
 * Three planes of a scan, as a script that the report loads on demand: a page opened from a file
 * may load scripts, but not data. The script holds numbers only, none of the user's text.
 *
 * <p>Each plane is three layers of bytes, each byte less the one before it, deflated: the square
 * root of the intensity up to {@code top}; the offset or the logarithm of the gain from {@code low}
 * to {@code high}; and 1 in the foreground, or 2 in a possible lesion. The page works out the
 * corrected plane from these.
 */
public final class Preview {

  private static final int FORMAT = 1;
  private static final int KEY_LENGTH = 24;

  /** Shares of the foreground: beside a head's midline, and above its neck. */
  private static final double[] CUTS = {0.6, 0.5, 0.7};

  private static final int SURVEY_POINTS = 60_000;

  /** A few hot voxels must not use up the 256 levels. */
  private static final double HEADROOM = 1.5;

  private Preview() {}

  /** Where the preview belongs, relative to the report's folder. */
  public static String fileName(String id, String method) {
    return OutputLayout.PREVIEWS + "/" + key(id, method) + ".js";
  }

  public static byte[] render(
      Observation observation, @Nullable Spot spot, String id, String method) {
    return render(observation, observation, spot, id, method);
  }

  /**
   * Cuts the scan where the reference's preview does, so that both can be shown side by side.
   *
   * @param spot where to cut instead, which is then marked
   */
  public static byte[] render(
      Observation observation,
      Observation reference,
      @Nullable Spot spot,
      String id,
      String method) {
    Grid grid = observation.image().grid();
    Subsampling lattice = Subsampling.atMost(grid, SURVEY_POINTS);
    Mask lesions = reference.diagnostics().lesions();
    Mask foreground = lattice.pick(reference.foreground());
    int[] cuts = new int[3];
    Arrays.setAll(cuts, axis -> cut(foreground, axis));
    int[] slices = lesions == null ? cuts : through(lattice.pick(lesions), cuts);
    List<Section> sections = new ArrayList<>();
    for (int normal = 2; normal >= 0; normal--) {
      boolean hasArea = grid.size((normal + 1) % 3) > 1 && grid.size((normal + 2) % 3) > 1;
      if (hasArea || (normal == 0 && sections.isEmpty())) {
        int axis = hasArea || grid.nx() == 1 ? normal : 2;
        int slice =
            spot == null
                ? lattice.voxel(axis, slices[axis])
                : (int) Math.round(spot.at().get(axis) / grid.spacing(axis));
        sections.add(new Section(observation, axis, slice));
      }
    }
    String planes =
        sections.stream()
            .map(section -> json(section, observation.field()))
            .collect(Collectors.joining(","));
    return String.format(
            Locale.ROOT,
            "unshadePreview({\"format\":%d,\"key\":\"%s\",\"placed\":%b,\"additive\":%b,%s\"planes\":[%s]});\n",
            FORMAT,
            key(id, method),
            observation.placed(),
            observation.field().additive(),
            spot == null ? "" : "\"spot\":" + spot.at() + ",\"radius\":" + spot.radius() + ",",
            planes)
        .getBytes(US_ASCII);
  }

  static String key(String id, String method) {
    return Digest.of(method + "\0" + id).substring(0, KEY_LENGTH);
  }

  private static int cut(Mask foreground, int axis) {
    int[] counts = countsBySlice(foreground, axis);
    double remaining = CUTS[axis] * foreground.count();
    for (int slice = 0; slice < counts.length; slice++) {
      remaining -= counts[slice];
      if (remaining < 0) {
        return slice;
      }
    }
    return counts.length / 2;
  }

  /**
   * The slices through the thickest part of some regions. Parts near the usual cuts are preferred,
   * so that a lesion wins over the neck. Those cuts stand if the regions are empty.
   */
  private static int[] through(Mask regions, int[] cuts) {
    Grid grid = regions.grid();
    double reach = Math.max(grid.length(0), Math.max(grid.length(1), grid.length(2))) / 4;
    float[] outside = new float[grid.count()];
    for (int i = 0; i < outside.length; i++) {
      outside[i] = regions.inside(i) ? 0 : 1;
    }
    float[] depths = DistanceTransform.to(grid, outside);
    int[] slices = cuts.clone();
    double best = 0;
    for (int i = 0; i < depths.length; i++) {
      double away =
          grid.squaredDistance(i, cuts[0] * grid.dx(), cuts[1] * grid.dy(), cuts[2] * grid.dz());
      double score = depths[i] / (reach * reach + away);
      if (score > best) {
        best = score;
        for (int axis = 0; axis < 3; axis++) {
          slices[axis] = i / grid.stride(axis) % grid.size(axis);
        }
      }
    }
    return slices;
  }

  private static int[] countsBySlice(Mask mask, int axis) {
    Grid grid = mask.grid();
    int[] counts = new int[grid.size(axis)];
    for (int i = 0; i < grid.count(); i++) {
      if (mask.inside(i)) {
        counts[i / grid.stride(axis) % counts.length]++;
      }
    }
    return counts;
  }

  private static String json(Section section, BiasField field) {
    int count = section.image.length;
    float[] bias = new float[count];
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      float value = section.field[i];
      bias[i] = field.additive() ? value : (float) Math.log(Math.max(Float.MIN_NORMAL, value));
      low = Math.min(low, bias[i]);
      high = Math.max(high, bias[i]);
    }
    float top = top(section.image);
    byte[] layers = new byte[3 * count];
    for (int i = 0; i < count; i++) {
      layers[i] = (byte) Math.round(255 * Math.sqrt(Math.min(1, section.image[i] / top)));
      layers[count + i] = (byte) Math.round(255 * (bias[i] - low) / (high - low));
    }
    System.arraycopy(section.foreground, 0, layers, 2 * count, count);
    return String.format(
        Locale.ROOT,
        "{\"normal\":%d,\"slice\":%d,\"width\":%d,\"height\":%d,\"dx\":%s,\"dy\":%s,"
            + "\"top\":%s,\"low\":%s,\"high\":%s,\"layers\":\"%s\"}",
        section.normal,
        section.slice,
        section.width,
        section.height,
        (float) section.pixel(section.across),
        (float) section.pixel(section.up),
        top,
        low,
        high,
        pack(layers));
  }

  private static float top(float[] image) {
    float[] weights = new float[image.length];
    for (int i = 0; i < image.length; i++) {
      weights[i] = image[i] > 0 ? 1 : 0;
    }
    double top = HEADROOM * Quantiles.of(image, weights, 0.995)[0];
    return top > 0 ? (float) Math.min(Float.MAX_VALUE, top) : 1;
  }

  private static String pack(byte[] layers) {
    for (int i = layers.length - 1; i > 0; i--) {
      layers[i] -= layers[i - 1];
    }
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try {
      deflater.setInput(layers);
      deflater.finish();
      byte[] buffer = new byte[1 << 14];
      while (!deflater.finished()) {
        packed.write(buffer, 0, deflater.deflate(buffer));
      }
    } finally {
      deflater.end();
    }
    return Base64.getEncoder().encodeToString(packed.toByteArray());
  }
}
