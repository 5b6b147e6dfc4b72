package org.unshade.method;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.unshade.settings.Numbers;
import org.unshade.settings.Setting;
import org.unshade.settings.Settings;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;

/**
 * The values of a length setting that suit a human brain, in millimetres. Those that suit another
 * object are in proportion to its size.
 */
public record LengthRange(Setting<Double> setting, double shortest, double longest) {
  /** The length at which {@link Mask#relativeSize} is 1. */
  private static final double BRAIN_LENGTH = 180;

  /** For the distance between the knots of N3's and N4's splines. */
  public static LengthRange ofSplines(Setting<Double> distance) {
    return new LengthRange(distance, 25, 600);
  }

  /** A warning for each length that is given and lies outside its range for this scan. */
  public static List<String> cautions(Scan scan, Settings settings, LengthRange... ranges) {
    List<LengthRange> given =
        Arrays.stream(ranges).filter(range -> settings.has(range.setting)).toList();
    if (given.isEmpty()) {
      return List.of();
    }
    double object = objectLength(scan.foreground());
    return given.stream()
        .flatMap(range -> range.caution(settings.get(range.setting), object).stream())
        .toList();
  }

  /** The spread of a foreground that fills the grid's corners overstates its length. */
  private static double objectLength(Mask foreground) {
    Grid grid = foreground.grid();
    double widest = 0;
    for (int axis = 0; axis < 3; axis++) {
      widest = Math.max(widest, grid.size(axis) * grid.spacing(axis));
    }
    return Math.min(widest, BRAIN_LENGTH * foreground.relativeSize());
  }

  private Optional<String> caution(double length, double object) {
    double low = shortest * object / BRAIN_LENGTH;
    double high = longest * object / BRAIN_LENGTH;
    // Zero is the same in every unit, so it is meant.
    if (length == 0 || (length >= low && length <= high)) {
      return Optional.empty();
    }
    return Optional.of(
        "a %s of %s mm is too %s for an object %s mm long; check the voxel size in the scan's header, or give %s mm"
            .formatted(
                setting.name(),
                Numbers.readable(length),
                length < low ? "short" : "long",
                rounded(object),
                (low > 0 ? rounded(low) + " to " : "at most ") + rounded(high)));
  }

  private static String rounded(double length) {
    return Numbers.readable(BigDecimal.valueOf(length).round(new MathContext(2)).doubleValue());
  }
}
