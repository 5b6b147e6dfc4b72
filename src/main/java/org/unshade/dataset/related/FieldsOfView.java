package org.unshade.dataset.related;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.unshade.dataset.input.Input;
import org.unshade.io.Location;
import org.unshade.io.Parallel;
import org.unshade.io.Source;
import org.unshade.io.image.Images;
import org.unshade.volume.Affine;
import org.unshade.volume.Grid;

/** Where some inputs lie, from those of their headers that can be read. */
record FieldsOfView(Map<Location, View> views) {
  /** Millimetres by which rounding may move an entry of an affine. */
  private static final double ROUNDING = 0.01;

  private static final int PROBES = 12;

  record View(Grid grid, Affine affine, boolean placed) {}

  static FieldsOfView read(Source source, List<Input> inputs) {
    Map<Location, View> views = new HashMap<>();
    Parallel.mapUnchecked(
            inputs.stream().map(Input::image).distinct().toList(),
            file ->
                Images.headerIfReadable(source, file)
                    .map(it -> Map.entry(file, new View(it.grid(), it.affine(), it.hasPlace()))))
        .forEach(view -> view.ifPresent(it -> views.put(it.getKey(), it.getValue())));
    return new FieldsOfView(views);
  }

  /** Whether two are known to lie on different grids. */
  boolean differ(Input one, Input other) {
    View a = views.get(one.image());
    View b = views.get(other.image());
    return a != null
        && b != null
        && (!a.grid.sameSize(b.grid)
            || IntStream.range(0, 12)
                .anyMatch(i -> Math.abs(a.affine.entries()[i] - b.affine.entries()[i]) > ROUNDING));
  }

  /** Whether two are known to share some space. */
  boolean overlap(Input one, Input other) {
    View a = views.get(one.image());
    View b = views.get(other.image());
    return a != null && b != null && a.placed && b.placed && (reaches(a, b) || reaches(b, a));
  }

  /** The probes include the outermost voxels, so that an overlap of one slice is found. */
  private static boolean reaches(View from, View into) {
    Affine map = into.affine.inverse().after(from.affine);
    for (int probe = 0; probe < PROBES * PROBES * PROBES; probe++) {
      double[] at =
          map.apply(
              (from.grid.nx() - 1.0) * (probe % PROBES) / (PROBES - 1),
              (from.grid.ny() - 1.0) * (probe / PROBES % PROBES) / (PROBES - 1),
              (from.grid.nz() - 1.0) * (probe / (PROBES * PROBES) % PROBES) / (PROBES - 1));
      boolean inside = true;
      for (int axis = 0; axis < 3; axis++) {
        inside &= at[axis] > -0.5 && at[axis] < into.grid.size(axis) - 0.5;
      }
      if (inside) {
        return true;
      }
    }
    return false;
  }
}
