package org.unshade.method.elastic;

import org.unshade.field.FieldChange;
import org.unshade.field.Surface;
import org.unshade.stats.GaussianMixture;
import org.unshade.stats.Histogram;
import org.unshade.tissue.PureSamples;
import org.unshade.volume.Positions;

/** The paper's loop: classify, find the body force, let the body give way to it. */
final class EntropyMinimization {
  /**
   * The root mean square change of the log gain in an iteration below which the body stands still.
   */
  private static final double SETTLED = 1e-4;

  private static final int FIRST_EM_ITERATIONS = 40;
  private static final int LATER_EM_ITERATIONS = 5;

  private final PureSamples pure;
  private final Positions lattice;
  private final int classCount;
  private final double window;
  private int iterations;

  /**
   * Has made no iteration yet.
   *
   * @param lattice the places of all samples, pure or not
   * @param window the Parzen kernel's deviation, in deviations of the class
   */
  EntropyMinimization(PureSamples pure, Positions lattice, int classCount, double window) {
    this.pure = pure;
    this.lattice = lattice;
    this.classCount = classCount;
    this.window = window;
  }

  /** On all levels so far. */
  int iterations() {
    return iterations;
  }

  /**
   * Bends a body from its present shape, and tells whether it came to stand still.
   *
   * @param rest the log gain where the body's displacement is zero
   */
  boolean balance(ElasticBody body, Surface rest, int mostIterations) {
    PureSamples atRest = new PureSamples(pure.indices(), new float[pure.count()], pure.weights());
    pure.subtract(rest.at(lattice), atRest.values());
    float[] corrected = new float[pure.count()];
    float[] before = new float[pure.count()];
    float[] force = new float[pure.count()];
    float[] stiffness = new float[pure.count()];
    float[] forces = new float[lattice.count()];
    float[] stiffnesses = new float[lattice.count()];
    float[] field = new float[lattice.count()];
    body.evaluate(field);
    atRest.subtract(field, corrected);
    Histogram histogram = Histogram.ofLogs(corrected, pure.weights());
    GaussianMixture classes = GaussianMixture.fit(histogram, classCount, FIRST_EM_ITERATIONS);
    for (int iteration = 0; iteration < mostIterations; iteration++) {
      iterations++;
      new EntropyForce(histogram, classes, window).at(corrected, force, stiffness);
      pure.spread(force, forces);
      pure.spread(stiffness, stiffnesses);
      body.relax(forces, stiffnesses);
      body.evaluate(field);
      System.arraycopy(corrected, 0, before, 0, before.length);
      atRest.subtract(field, corrected);
      if (FieldChange.between(before, corrected, pure.weights()) < SETTLED) {
        return true;
      }
      histogram = Histogram.ofLogs(corrected, pure.weights());
      classes = classes.refined(histogram, LATER_EM_ITERATIONS);
    }
    return false;
  }
}
