package org.unshade.quality.metrics;

import org.unshade.field.FieldChange;
import org.unshade.field.Polynomial;
import org.unshade.tissue.Flatness;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Subsampling;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * How much the level of flat tissue changes across a scan. It uses no tissue classes and nothing of
 * any method, so it also sees a bias field that the method missed.
 *
 * @param weights of the points, which favour flat ones
 */
record IntensityTrend(Subsampling points, float[] weights) {
  private static final int MOST_POINTS = 50_000;

  /** The region must hold usable voxels only. */
  static IntensityTrend within(Volume image, Mask region) {
    Subsampling points = Subsampling.atMost(image.grid(), MOST_POINTS);
    float[] inside = new float[image.voxels().length];
    for (int i = 0; i < inside.length; i++) {
      inside[i] = region.inside(i) ? 1 : 0;
    }
    float[] flat =
        Flatness.favourFlat(
            new Volume(image.grid(), Vectors.weighted(image.voxels(), inside)), inside);
    return new IntensityTrend(points, points.pick(new Volume(image.grid(), flat)));
  }

  /** In percent: the deviation of the quadratic that fits the values' logarithms. */
  double of(float[] values) {
    float[] logs = points.pick(new Volume(points.scan(), values));
    for (int i = 0; i < logs.length; i++) {
      logs[i] = weights[i] > 0 ? (float) Math.log(logs[i]) : 0;
    }
    Polynomial quadratic = new Polynomial(points.scan(), 2);
    Positions at = points.positions();
    return 100
        * FieldChange.of(quadratic.surface(quadratic.fit(at, logs, weights)).at(at), weights);
  }
}
