package org.unshade.method.elastic;

import org.unshade.field.Change;
import org.unshade.intensity.Histogram;
import org.unshade.intensity.Mixture;
import org.unshade.intensity.PureSamples;

/** The paper's loop: classify, find the body force, let the plate give way to it. */
final class Bending {
  /** The root mean square change of the log gain in a round below which the plate stands still. */
  private static final double SETTLED = 1e-4;

  private static final int FIRST_EM_ROUNDS = 40;
  private static final int LATER_EM_ROUNDS = 5;

  private final PureSamples pure;
  private final int lattice;
  private final int classCount;
  private final double window;
  private int rounds;

  /**
   * Has made no round yet.
   *
   * @param lattice the count of all samples, pure or not
   * @param window the Parzen kernel's deviation, in deviations of the class
   */
  Bending(PureSamples pure, int lattice, int classCount, double window) {
    this.pure = pure;
    this.lattice = lattice;
    this.classCount = classCount;
    this.window = window;
  }

  /** On all plates so far. */
  int rounds() {
    return rounds;
  }

  /** Bends a plate from its present shape, and tells whether it came to stand still. */
  boolean balance(Plate plate, int mostRounds) {
    float[] corrected = new float[pure.count()];
    float[] before = new float[pure.count()];
    float[] force = new float[pure.count()];
    float[] stiffness = new float[pure.count()];
    float[] forces = new float[lattice];
    float[] stiffnesses = new float[lattice];
    float[] field = new float[lattice];
    plate.evaluate(field);
    pure.subtract(field, corrected);
    Histogram histogram = Histogram.ofLogs(corrected, pure.weights());
    Mixture classes = Mixture.fit(histogram, classCount, FIRST_EM_ROUNDS);
    for (int round = 0; round < mostRounds; round++) {
      rounds++;
      new EntropyForce(histogram, classes, window).at(corrected, force, stiffness);
      pure.spread(force, forces);
      pure.spread(stiffness, stiffnesses);
      plate.relax(forces, stiffnesses);
      plate.evaluate(field);
      System.arraycopy(corrected, 0, before, 0, before.length);
      pure.subtract(field, corrected);
      if (Change.between(before, corrected, pure.weights()) < SETTLED) {
        return true;
      }
      histogram = Histogram.ofLogs(corrected, pure.weights());
      classes = classes.refined(histogram, LATER_EM_ROUNDS);
    }
    return false;
  }
}
