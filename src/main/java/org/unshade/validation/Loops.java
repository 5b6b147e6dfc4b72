package org.unshade.validation;

import java.util.ArrayList;
import java.util.List;
import org.unshade.settings.InputException;
import org.unshade.settings.SettingType;
import org.unshade.volume.Grid;

/**
 * Receive loops of one radius, in millimetres.
 *
 * @param centres each one's millimetres to the right, the front and the top of some origin
 */
public record Loops(double radius, List<double[]> centres) {
  private static final SettingType<Double> RADIUS = SettingType.number(0.1, 1000);
  private static final SettingType<double[]> CENTRE = SettingType.numbers(-1000, 1000);

  /** From the radius and the centres, as in {@code 120 0,130,0 0,-120,0}. */
  public static Loops parse(String text) {
    String[] words = text.strip().replaceAll("\\s*,\\s*", ",").split("\\s+", -1);
    Double radius = RADIUS.parser().apply(words[0]);
    List<double[]> centres = new ArrayList<>();
    for (int i = 1; i < words.length; i++) {
      double[] centre = CENTRE.parser().apply(words[i]);
      if (centre != null && centre.length == 3) {
        centres.add(centre);
      }
    }
    if (radius == null || centres.isEmpty() || centres.size() < words.length - 1) {
      throw new InputException(
          "'" + text + "' describes no loops",
          "give their radius and then each centre, in millimetres up to 1000, as in 120 0,130,0 0,-120,0");
    }
    return new Loops(radius, centres);
  }

  /**
   * The root sum of squares of their sensitivities, each of which falls as on a loop's own axis.
   *
   * @param origin in millimetres from the grid's first voxel
   */
  float[] gain(Grid grid, double[] origin) {
    float[] gain = new float[grid.count()];
    for (double[] centre : centres) {
      double[][] squares = new double[3][];
      for (int axis = 0; axis < 3; axis++) {
        squares[axis] = new double[grid.size(axis)];
        for (int i = 0; i < grid.size(axis); i++) {
          double offset = (i * grid.spacing(axis) - origin[axis] - centre[axis]) / radius;
          squares[axis][i] = offset * offset;
        }
      }
      for (int row = 0; row < grid.ny() * grid.nz(); row++) {
        double across = 1 + squares[1][row % grid.ny()] + squares[2][row / grid.ny()];
        for (int x = 0; x < grid.nx(); x++) {
          double falloff = across + squares[0][x];
          gain[row * grid.nx() + x] += (float) (1 / (falloff * falloff * falloff));
        }
      }
    }
    for (int i = 0; i < gain.length; i++) {
      gain[i] = (float) Math.sqrt(gain[i]);
    }
    return gain;
  }
}
