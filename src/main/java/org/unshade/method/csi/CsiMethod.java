package org.unshade.method.csi;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.unshade.field.AitkenRelaxation;
import org.unshade.field.FieldChange;
import org.unshade.field.Polynomial;
import org.unshade.field.Surface;
import org.unshade.method.BlockMethod;
import org.unshade.method.Estimate;
import org.unshade.method.LengthRange;
import org.unshade.method.Method;
import org.unshade.method.Scan;
import org.unshade.method.sparse.InitialField;
import org.unshade.settings.InputException;
import org.unshade.settings.Setting;
import org.unshade.settings.Settings;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/** Roy's CSI-NC: a patch's gain is the L1 norm of its sparse code over that of its tissue. */
public final class CsiMethod implements BlockMethod {
  /**
   * The start's share in the field under which tissues are told apart. A tissue and the field can
   * trade intensity freely, and without this pull they drift together for as long as they may.
   */
  private static final float ANCHORING = 0.05f;

  /** The same with no mask, where the scalp and neck belong to no tissue and drift the more. */
  private static final float UNMASKED_ANCHORING = 0.2f;

  private static final double LONGEST_STEP = 4;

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
          "Side of a patch in millimetres, at least 2 or 3 voxels. Default: 3, scaled to the object's size.");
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
          "Degree of a polynomial trend that is exempt from the smoothing. With 0, the whole field is smoothed.");
  private static final Setting<Integer> CLASSES =
      Setting.integer("classes", "4", 1, 16, "Count of tissues to find in a scan without labels.");
  private static final Setting<Integer> ITERATIONS =
      Method.iterations("10", 1000, "Most iterations of segmenting and smoothing.");
  private static final Setting<Double> BLOCK_SIZE =
      Setting.number(
          "block-size",
          "32",
          0.001,
          100000,
          "Side in millimetres of the blocks that are processed in parallel. It never changes the result.");

  @Override
  public String name() {
    return "csi";
  }

  @Override
  public String summary() {
    return "Estimates the field from the sparse codes of image patches, so the field need not be smooth.";
  }

  @Override
  public Optional<String> citation() {
    return Optional.of(
        "S. Roy, A. Carass and J. L. Prince. Compressed sensing based intensity non-"
            + "uniformity correction. ISBI 2011.");
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        LAMBDA,
        ATOMS,
        SEED,
        PATCH_SIZE,
        SIGMA,
        DEGREE,
        CLASSES,
        ITERATIONS,
        InitialField.SETTING,
        BLOCK_SIZE);
  }

  @Override
  public List<String> cautions(Scan scan, Settings settings) {
    return LengthRange.cautions(
        scan, settings, new LengthRange(PATCH_SIZE, 0, 15), new LengthRange(SIGMA, 2, 60));
  }

  @Override
  public int bytesPerVoxel(Settings settings) {
    return 18;
  }

  @Override
  public float[] dictionary(Settings settings) {
    Random random = new Random(settings.get(SEED));
    float[] dictionary = new float[PatchExtractor.LONGEST_PATCH * settings.get(ATOMS)];
    for (int i = 0; i < dictionary.length; i++) {
      dictionary[i] = random.nextFloat();
    }
    return dictionary;
  }

  @Override
  public Split split(Scan scan, Settings settings) {
    Mask foreground = scan.foreground();
    double side = settings.find(PATCH_SIZE).orElseGet(() -> 3 * foreground.relativeSize());
    return new PatchExtractor(scan.image(), foreground, side).split(settings.get(BLOCK_SIZE));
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
    PatchGains gains = new PatchGains(patches, norms(patches, solutions, settings));
    double sigma = settings.find(SIGMA).orElseGet(() -> 10 * foreground.relativeSize());
    Polynomial trend = new Polynomial(scan.image().grid(), settings.get(DEGREE));
    Volume labels = scan.labels();
    TissueNorms tissues =
        labels == null
            ? new FoundTissues(gains.purity(), settings.get(CLASSES))
            : LabelledTissues.of(labels, patches, gains.purity());
    Positions positions = patches.positions();
    float[] start = settings.get(InitialField.SETTING).logGain(scan, foreground).at(positions);
    AitkenRelaxation relaxation = new AitkenRelaxation(1, LONGEST_STEP);
    float anchoring = anchoring(scan, settings);
    float[] field = start.clone();
    for (int iteration = 1; ; iteration++) {
      Surface logGain = gains.smoothed(tissues, field, trend, sigma);
      float[] step = logGain.at(positions);
      for (int i = 0; i < step.length; i++) {
        step[i] += anchoring * (start[i] - step[i]) - field[i];
      }
      boolean settled = FieldChange.of(step, patches.weights()) < FieldChange.SETTLED;
      if (settled || iteration == settings.get(ITERATIONS)) {
        return Estimate.of(logGain, foreground, iteration, settled);
      }
      Vectors.add(field, (float) relaxation.factor(step, patches.weights()), step);
    }
  }

  /** Labels cannot drift, and a flat start is no guess to hold on to. */
  private static float anchoring(Scan scan, Settings settings) {
    if (scan.labels() != null || settings.get(InitialField.SETTING) == InitialField.NONE) {
      return 0;
    }
    return scan.mask() == null ? UNMASKED_ANCHORING : ANCHORING;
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
