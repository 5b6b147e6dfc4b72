package org.unshade.method.csi;

import java.util.List;
import java.util.Random;
import org.unshade.base.InputException;
import org.unshade.base.Setting;
import org.unshade.base.Settings;
import org.unshade.field.Change;
import org.unshade.field.Polynomial;
import org.unshade.field.Surface;
import org.unshade.method.BlockMethod;
import org.unshade.method.Estimate;
import org.unshade.method.Scan;
import org.unshade.method.sparse.Start;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Volume;

/** Roy's CSI-NC: a patch's gain is the L1 norm of its sparse code over that of its tissue. */
public final class CsiMethod implements BlockMethod {
  private static final Setting<Double> LAMBDA =
      Setting.number(
          "lambda", "0.5", 0.001, 5, "Weight of the L1 norm, with the main tissue's peak at 1.");
  private static final Setting<Integer> ATOMS =
      Setting.integer("atoms", "1000", 50, 20000, "Count of random patches in the dictionary.");
  private static final Setting<Integer> SEED =
      Setting.integer("seed", "1", 0, Integer.MAX_VALUE, "Seed of the random dictionary.");
  private static final Setting<Double> PATCH_SIZE =
      Setting.number(
          "patch-size",
          null,
          0.001,
          1000,
          "Side of a patch in millimetres, at least 3 voxels. Default: 3, scaled to the object's size.");
  private static final Setting<Double> SIGMA =
      Setting.number(
          "sigma",
          null,
          0.001,
          1000,
          "Deviation in millimetres of the Gaussian that smooths the gains. Default: 10, scaled to the object's size.");
  private static final Setting<Integer> DEGREE =
      Setting.integer(
          "degree",
          "4",
          0,
          8,
          "Degree of the trend that is kept out of the smoothing; 0 smooths all.");
  private static final Setting<Integer> CLASSES =
      Setting.integer("classes", "4", 1, 16, "Count of tissues to find in a scan without labels.");
  private static final Setting<Integer> ROUNDS =
      Setting.integer("rounds", "10", 1, 1000, "Most rounds of segmenting and smoothing.");
  private static final Setting<Double> BLOCK_SIZE =
      Setting.number(
          "block-size",
          "32",
          0.001,
          100000,
          "Side in millimetres of the blocks that cores share out. It never changes the result.");

  @Override
  public String name() {
    return "csi";
  }

  @Override
  public String summary() {
    return "Gains from the sparse codes of patches, for fields that are not smooth (Roy et al. 2011).";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        LAMBDA, ATOMS, SEED, PATCH_SIZE, SIGMA, DEGREE, CLASSES, ROUNDS, Start.SETTING, BLOCK_SIZE);
  }

  @Override
  public int bytesPerVoxel(Settings settings) {
    return 18;
  }

  @Override
  public float[] dictionary(Settings settings) {
    Random random = new Random(settings.get(SEED));
    float[] dictionary = new float[Cutter.LONGEST_PATCH * settings.get(ATOMS)];
    for (int i = 0; i < dictionary.length; i++) {
      dictionary[i] = random.nextFloat();
    }
    return dictionary;
  }

  @Override
  public Split split(Scan scan, Settings settings) {
    Mask foreground = scan.foreground();
    double side = settings.find(PATCH_SIZE).orElseGet(() -> 3 * foreground.relativeSize());
    return new Cutter(scan.image(), foreground, side).split(settings.get(BLOCK_SIZE));
  }

  @Override
  public float[] solve(Block block, float[] dictionary, Settings settings) {
    Lasso lasso = new Lasso(dictionary, settings.get(ATOMS), block.nx(), settings.get(LAMBDA));
    float[] norms = new float[block.ny()];
    for (int row = 0; row < norms.length; row++) {
      norms[row] = (float) lasso.solve(block.values(), row * block.nx());
    }
    return norms;
  }

  @Override
  public Estimate gather(Scan scan, float[][] notes, List<float[]> solutions, Settings settings) {
    Mask foreground = scan.foreground();
    Patches patches = Patches.fromNotes(scan.image().grid(), notes);
    Gains gains = new Gains(patches, norms(patches, solutions, settings));
    double sigma = settings.find(SIGMA).orElseGet(() -> 10 * foreground.relativeSize());
    Polynomial trend = new Polynomial(scan.image().grid(), settings.get(DEGREE));
    Volume labels = scan.labels();
    Segmentation given =
        labels == null ? null : Segmentation.byLabels(labels, patches, gains.purity());
    Positions positions = patches.positions();
    float[] field = start(patches, settings.get(Start.SETTING));
    for (int round = 1; ; round++) {
      Segmentation segmentation =
          given != null
              ? given
              : Segmentation.byIntensity(
                  gains.corrected(field), gains.purity(), settings.get(CLASSES));
      Surface logGain = gains.smoothed(segmentation, field, trend, sigma);
      float[] next = logGain.at(positions);
      boolean settled = Change.between(field, next, patches.weights()) < Change.SETTLED;
      if (settled || round == settings.get(ROUNDS)) {
        return Estimate.of(logGain, foreground, round, settled);
      }
      field = next;
    }
  }

  /** The first guess at the patches, from their means, which is all the detail that it needs. */
  private static float[] start(Patches patches, Start start) {
    Scan means = Scan.of(new Volume(patches.grid(), patches.means()), null);
    Mask weights = Mask.weighted(new Volume(patches.grid(), patches.weights()));
    return start.logGain(means, weights).at(Positions.of(patches.grid()));
  }

  /** Puts the blocks' solutions back on the lattice of patches. */
  private static float[] norms(Patches patches, List<float[]> solutions, Settings settings) {
    int[][] blocks = patches.blocks(settings.get(BLOCK_SIZE));
    float[] norms = new float[patches.grid().count()];
    boolean any = false;
    for (int block = 0; block < blocks.length; block++) {
      float[] solution = solutions.get(block);
      for (int row = 0; row < solution.length; row++) {
        norms[blocks[block][row]] = solution[row];
        any |= solution[row] > 0;
      }
    }
    if (!any) {
      throw new InputException("every patch's sparse code is empty", "give a smaller lambda");
    }
    return norms;
  }
}
