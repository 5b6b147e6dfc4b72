package org.unshade.experiment;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.unshade.field.BiasField;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Vectors;

/**
 * A trial's plane before and after correction, above the true and the estimated fields. Each
 * picture is taken over its mean in the labelled voxels, and each row has one window.
 */
final class Gallery {
  private static final double CLIPPED = 0.01;

  private final Plane plane;
  private final float[] inside;

  private Gallery(Plane plane) {
    this.plane = plane;
    inside = Vectors.usable(plane.labels());
  }

  static String html(Trial trial, List<String> labels) {
    Plane plane = trial.plane();
    Gallery gallery = new Gallery(plane);
    double[] imageWindow = gallery.window(plane.image());
    double[] fieldWindow = gallery.window(plane.trueField());
    StringBuilder html = new StringBuilder("<div class=\"gallery\"><div>");
    html.append(gallery.figure("Uncorrected", plane.image(), imageWindow))
        .append(gallery.figure("True field", plane.trueField(), fieldWindow));
    for (String label : labels) {
      BiasField field = trial.outcome(label).field();
      float[] values = plane.cut(field);
      float[] corrected = plane.image().clone();
      field.removeFrom(corrected, values);
      html.append("</div><div>")
          .append(gallery.figure(label, corrected, imageWindow))
          .append(
              gallery.figure(
                  "Its field", field.additive() ? gallery.gains(values) : values, fieldWindow));
    }
    return html.append("</div></div>").toString();
  }

  /** The gains that offsets amount to at the mean intensity. */
  private float[] gains(float[] offsets) {
    float[] gains = Vectors.ones(offsets.length);
    Vectors.add(gains, (float) (1 / mean(plane.image())), offsets);
    return gains;
  }

  private double mean(float[] values) {
    return Vectors.sum(Vectors.weighted(values, inside)) / Vectors.sum(inside);
  }

  private double[] window(float[] values) {
    double[] ends = Quantiles.of(values, inside, CLIPPED, 1 - CLIPPED);
    double margin = 0.15 * (ends[1] - ends[0]);
    double mean = mean(values);
    return new double[] {(ends[0] - margin) / mean, (ends[1] + margin) / mean};
  }

  private String figure(String caption, float[] values, double[] window) {
    int width = plane.grid().nx();
    int height = plane.grid().ny();
    double mean = mean(values);
    int[] greys = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      double share = inside[i] * (values[i] / mean - window[0]) / (window[1] - window[0]);
      greys[(height - 1 - i / width) * width + i % width] =
          (int) Math.round(255 * Math.max(0, Math.min(1, share)));
    }
    BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
    picture.getRaster().setPixels(0, 0, width, height, greys);
    String text = ResultPage.escape(caption);
    return "<figure><img alt=\""
        + text
        + "\" src=\"data:image/png;base64,"
        + png(picture)
        + "\"><figcaption>"
        + text
        + "</figcaption></figure>";
  }

  private static String png(BufferedImage picture) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(picture, "png", out);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }
}
