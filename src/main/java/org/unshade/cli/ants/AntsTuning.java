package org.unshade.cli.ants;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.unshade.method.n4.AntsN4;
import org.unshade.method.n4.N4Method;
import org.unshade.settings.InputException;
import org.unshade.settings.Setting;
import org.unshade.settings.Settings;

/**
 * What -s, -c, -b and -t ask for.
 *
 * @param settings under the names that the method n4 has for them
 * @param mesh the first level's cells along two or three axes; empty where -b gives none
 */
record AntsTuning(Settings settings, List<Integer> mesh, int order) {
  private static final Setting<Integer> CELLS = Setting.integer("mesh", null, 1, 1000, "");
  private static final Setting<Integer> ORDER = Setting.integer("order", null, 1, 5, "");

  /** ANTs sets its own defaults only where -c is absent, so a bare value leaves those of ITK. */
  private static final Map<String, String> ITK_CONVERGENCE =
      Map.of("iterations", "50", "threshold", "0.001");

  static AntsTuning of(AntsArguments arguments) {
    Map<String, String> named = new HashMap<>();
    if (arguments.has(AntsFlag.CONVERGENCE) && arguments.values(AntsFlag.CONVERGENCE).isEmpty()) {
      named.putAll(ITK_CONVERGENCE);
    }
    put(named, arguments, AntsFlag.SHRINK_FACTOR, "shrink");
    put(named, arguments, AntsFlag.CONVERGENCE, "iterations", "threshold");
    put(named, arguments, AntsFlag.HISTOGRAM_SHARPENING, "fwhm", "wiener-noise", "bins");
    List<String> spline = arguments.values(AntsFlag.BSPLINE_FITTING);
    List<Integer> mesh = List.of();
    try {
      if (!spline.isEmpty() && spline.get(0).contains("x")) {
        mesh = Arrays.stream(spline.get(0).split("x", -1)).map(CELLS::parse).toList();
      } else if (!spline.isEmpty()) {
        putChecked(named, "spline-distance", spline.get(0));
      }
      int order = spline.size() > 1 ? ORDER.parse(spline.get(1)) : 3;
      return new AntsTuning(new Settings(named), mesh, order);
    } catch (InputException fault) {
      throw new InputException(AntsFlag.BSPLINE_FITTING.label(), fault);
    }
  }

  /** Refuses a mesh that has another count of axes than the scan. */
  AntsN4 forDimensions(int dimensions) {
    if (!mesh.isEmpty() && mesh.size() != dimensions) {
      throw new InputException(
          AntsFlag.BSPLINE_FITTING.label()
              + " has a mesh of %d axes for a %d-D image".formatted(mesh.size(), dimensions),
          "give a count of cells for each axis, or one distance");
    }
    List<Integer> cells = new ArrayList<>(mesh);
    while (cells.size() < 3) {
      cells.add(1);
    }
    return new AntsN4(settings, cells, order);
  }

  /** Gives an option's values, in their order, to the settings named. */
  private static void put(
      Map<String, String> named, AntsArguments arguments, AntsFlag flag, String... names) {
    List<String> values = arguments.values(flag);
    for (int i = 0; i < values.size(); i++) {

      boolean levels = flag == AntsFlag.CONVERGENCE && i == 0;
      if (levels && !values.get(i).matches("\\d+(x\\d+)*")) {
        throw new InputException(
            flag.label() + " cannot start with '" + values.get(i) + "'",
            "give whole numbers joined by x, such as 50x50x30");
      }
      try {
        putChecked(named, names[i], levels ? values.get(i).replace('x', ',') : values.get(i));
      } catch (InputException fault) {
        throw new InputException(flag.label(), fault);
      }
    }
  }

  private static void putChecked(Map<String, String> named, String name, String value) {
    named.put(name, value);
    new N4Method().resolve(new Settings(named));
  }
}
