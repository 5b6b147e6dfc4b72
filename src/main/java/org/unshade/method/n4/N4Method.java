package org.unshade.method.n4;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.unshade.method.Estimate;
import org.unshade.method.LengthRange;
import org.unshade.method.Method;
import org.unshade.method.Scan;
import org.unshade.method.n3.HistogramSharpening;
import org.unshade.method.n4.MultilevelFit.Rules;
import org.unshade.settings.InputException;
import org.unshade.settings.Setting;
import org.unshade.settings.Settings;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Samples;

/** Tustison's N4: N3's sharpening, with the fits to each residual added up on ever finer meshes. */
public final class N4Method implements Method {
  private static final int MOST_LEVELS = 8;

  private static final Setting<Preset> PRESET =
      Setting.choice(
          "preset",
          Preset.ANTS,
          "Whose defaults to take for iterations, threshold and spline-distance.");
  static final Setting<Integer> SHRINK =
      Setting.integer(
          "shrink", "4", 1, 64, "Fit to every n-th voxel, but to at least 16 along each axis.");
  static final Setting<double[]> ITERATIONS =
      Setting.numbers(
          "iterations",
          null,
          0,
          10000,
          "Most iterations at each level, such as 50,50,30; each level halves the mesh. Default: the preset's.");
  static final Setting<Double> THRESHOLD =
      Setting.number(
          "threshold",
          null,
          0,
          1,
          "End a level once the field's change in an iteration has a smaller coefficient of variation. Default: the preset's.");
  static final Setting<Double> SPLINE_DISTANCE =
      Setting.number(
          "spline-distance",
          null,
          0.001,
          100000,
          "Millimetres between the first level's knots. Default: the preset's, else one cell over the scan.");

  @Override
  public String name() {
    return "n4";
  }

  @Override
  public String summary() {
    return "Histogram sharpening with multilevel B-splines, as in ANTs and ITK.";
  }

  @Override
  public Optional<String> citation() {
    return Optional.of(
        "N. J. Tustison and others. N4ITK: improved N3 bias correction. IEEE Transactions"
            + " on Medical Imaging 29(6), 1310-1320, 2010. doi:10.1109/TMI.2010.2046908");
  }

  @Override
  public List<Setting<?>> settings() {
    Stream<Setting<?>> own = Stream.of(PRESET, SHRINK, ITERATIONS, THRESHOLD, SPLINE_DISTANCE);
    return Stream.concat(own, HistogramSharpening.SETTINGS.stream()).toList();
  }

  @Override
  public Map<String, String> resolve(Settings settings) {
    return inForce(settings).resolve(settings());
  }

  @Override
  public List<String> cautions(Scan scan, Settings settings) {
    return LengthRange.cautions(scan, inForce(settings), LengthRange.ofSplines(SPLINE_DISTANCE));
  }

  @Override
  public int bytesPerVoxel(Settings settings) {
    return 8 + 32 / (settings.get(SHRINK) * settings.get(SHRINK));
  }

  @Override
  public Estimate estimate(Scan scan, Settings given) {
    Settings settings = inForce(given);
    Mask foreground = scan.foreground();
    Grid grid = scan.image().grid();
    Samples samples = Shrinking.of(scan.image(), foreground, settings.get(SHRINK));
    Mesh mesh =
        settings
            .find(SPLINE_DISTANCE)
            .map(distance -> Mesh.spaced(grid, distance))
            .orElseGet(() -> Mesh.oneCell(grid, samples.positions()));
    float[] weights = samples.weights();
    Rules rules = new Rules(HistogramSharpening.of(settings)::residuals, weights, weights, 0);
    return new MultilevelFit(samples.positions(), samples.centredLogs(), rules, settings)
        .run(mesh, foreground);
  }

  /** The settings with the preset's values filled in; refuses senseless iterations. */
  static Settings inForce(Settings given) {
    Settings settings = given.get(PRESET).under(given);
    double[] iterations = settings.get(ITERATIONS);
    if (iterations.length > MOST_LEVELS
        || Arrays.stream(iterations).anyMatch(count -> count % 1 != 0)
        || Arrays.stream(iterations).sum() == 0) {
      throw new InputException(
          "the setting iterations cannot be '" + settings.given().get(ITERATIONS.name()) + "'",
          "give up to " + MOST_LEVELS + " whole numbers, not all of them 0");
    }
    return settings;
  }
}
