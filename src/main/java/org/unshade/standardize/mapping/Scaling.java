package org.unshade.standardize.mapping;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one scan's intensities are mapped, and how well that suits it.
 *
 * @param straight the nearest map with no bend, for volumes whose ratios must be kept
 * @param fit null unless an anchored model gave the map
 */
public record Scaling(
    Standardizer map, Standardizer straight, List<String> warnings, @Nullable ModelFit fit) {

  public static Scaling of(Standardizer map, Standardizer straight, List<String> warnings) {
    return new Scaling(map, straight, warnings, null);
  }

  public static Scaling linear(double gain, double offset, List<String> warnings) {
    Standardizer line = Standardizer.linear(gain, offset);
    return of(line, line, warnings);
  }

  /** For a series, or for a volume of an acquisition. */
  public Scaling straightened() {
    Scaling line = new Scaling(straight, straight, warnings, fit);
    return straight.apply(0) == 0
        ? line
        : line.warning(
            "its volumes share one gain and one offset, and an offset does not keep their ratios; --standardize does");
  }

  /** For a scan that this factor brings to the brightness of the one that this was made for. */
  public Scaling after(double gain) {
    return of(map.after(gain), straight.after(gain), warnings);
  }

  public Scaling warning(String more) {
    return new Scaling(
        map, straight, Stream.concat(warnings.stream(), Stream.of(more)).toList(), fit);
  }
}
