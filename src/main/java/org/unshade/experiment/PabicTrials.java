package org.unshade.experiment;

import java.util.List;
import org.unshade.simulate.Anatomy;
import org.unshade.simulate.FieldShape;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.simulate.Scenario;
import org.unshade.simulate.TestObject;
import org.unshade.stats.Moments;
import org.unshade.volume.Mask;

/** PABIC in its published form and with our defaults, under a random polynomial field. */
final class PabicTrials {
  private static final String PAPER = "Ours, paper's form";
  private static final String DEFAULTS = "Ours, defaults";
  static final List<String> LABELS = List.of(PAPER, DEFAULTS);

  private static final List<FieldShape> FROM_DEGREE_2 =
      List.of(FieldShape.QUADRATIC, FieldShape.CUBIC, FieldShape.QUARTIC);
  private static final int GREY = 2;
  private static final int WHITE = 3;
  private static final int DIFFUSION_ITERATIONS = 5;

  /** In percent of a class's mean. A class without noise would have a valley without width. */
  private static final int LEAST_DEVIATION = 2;

  private PabicTrials() {}

  static List<String> descriptions() {
    return List.of(
        PAPER
            + ": `--preset paper`, given both classes' true means and deviations, the latter at least "
            + LEAST_DEVIATION
            + "% of the mean. Brains get "
            + DIFFUSION_ITERATIONS
            + " iterations of anisotropic diffusion, since the paper filters them too.",
        DEFAULTS + ": `--method pabic`, which estimates the classes itself.");
  }

  /**
   * One trial for each level of noise. The field is of the degree, whatever the protocol's shape.
   */
  static List<Trial> run(long seed, Protocol scanned, int degree, List<Double> noises) {
    TestObject object = scanned.scenario().object();
    Protocol protocol = scanned.in(Scenario.of(object, FROM_DEGREE_2.get(degree - 2)));
    Anatomy anatomy = Anatomy.of(seed, protocol);
    double strength = protocol.fieldStrength();
    return noises.parallelStream()
        .map(noise -> run(protocol.at(noise, strength), anatomy.scan(noise, strength), degree))
        .toList();
  }

  private static Trial run(Protocol protocol, Phantom phantom, int degree) {
    Moments grey = tissue(phantom, GREY);
    Moments white = tissue(phantom, WHITE);
    Contender pabic = Contender.of("pabic").with("degree", degree);
    Contender published =
        pabic
            .with("preset", "paper")
            .with("class-means", grey.mean() + "," + white.mean())
            .with("class-deviations", deviation(grey) + "," + deviation(white))
            .with(
                "diffusion-iterations",
                protocol.scenario().object() == null ? DIFFUSION_ITERATIONS : 0);
    return Trial.run(
        protocol,
        phantom,
        greyAndWhite(phantom),
        null,
        List.of(published.called(PAPER), pabic.called(DEFAULTS)));
  }

  private static double deviation(Moments tissue) {
    return Math.max(tissue.deviation(), tissue.mean() * LEAST_DEVIATION / 100);
  }

  /** Its intensities without the field. */
  private static Moments tissue(Phantom phantom, int label) {
    float[] labels = phantom.labels().voxels();
    Moments moments = new Moments();
    for (int i = 0; i < labels.length; i++) {
      if (labels[i] == label) {
        moments.add(phantom.image().voxels()[i] / phantom.field().voxels()[i]);
      }
    }
    return moments;
  }

  private static Mask greyAndWhite(Phantom phantom) {
    float[] labels = phantom.labels().voxels();
    byte[] levels = new byte[labels.length];
    for (int i = 0; i < labels.length; i++) {
      levels[i] = labels[i] == GREY || labels[i] == WHITE ? Mask.FULL : 0;
    }
    return new Mask(phantom.labels().grid(), levels);
  }
}
