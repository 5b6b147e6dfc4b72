package org.unshade.quality;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.unshade.settings.Numbers;
import org.unshade.volume.Grid;

/**
 * A place in an upright scan.
 *
 * @param at its millimetres from the first voxel along each axis
 * @param radius in millimetres
 * @param words where a reader finds it
 */
public record Spot(List<Double> at, double radius, String words) implements Serializable {
  private static final String[][] SIDES = {
    {"left of", "right of"}, {"behind", "in front of"}, {"below", "above"}
  };

  /**
   * Named by its way from the object's centre, or by its voxel where the file has no orientation.
   *
   * @param point its index in a lattice that starts at the scan's first voxel
   */
  public static Spot of(Observation scan, Grid lattice, int point, double[] centre, double radius) {
    List<Double> at = IntStream.range(0, 3).mapToObj(it -> lattice.coordinate(point, it)).toList();
    List<String> parts = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      double offset = at.get(axis) - centre[axis];
      if (!scan.placed()) {
        parts.add(Long.toString(Math.round(at.get(axis) / scan.image().grid().spacing(axis))));
      } else if (Math.abs(offset) >= radius / 4) {
        double shown = Math.abs(offset) < 10 ? Math.rint(10 * offset) / 10 : Math.rint(offset);
        parts.add(Numbers.format("%s mm ", Math.abs(shown)) + SIDES[axis][offset > 0 ? 1 : 0]);
      }
    }
    String list = String.join(", ", parts);
    String way = parts.isEmpty() ? "at" : list.replaceFirst(", (?=[^,]*$)", " and ");
    return new Spot(at, radius, scan.placed() ? way + " the object's centre" : "at voxel " + list);
  }
}
