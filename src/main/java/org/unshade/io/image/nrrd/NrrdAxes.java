package org.unshade.io.image.nrrd;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.unshade.io.image.shared.Geometry;
import org.unshade.io.image.shared.ImageErrors;
import org.unshade.io.image.text.TextHeader;
import org.unshade.settings.InputException;
import org.unshade.volume.Affine;

/** What a NRRD header says of its axes: which one lists volumes, and where the others point. */
final class NrrdAxes {
  private static final Set<String> SPATIAL_KINDS = Set.of("domain", "space", "none", "???");
  private static final Set<String> SERIES_KINDS =
      Set.of("list", "vector", "time", "scalar", "stub");

  private final TextHeader header;
  private final long[] sizes;
  private final List<String> kinds;

  /** The signs that turn the file's coordinates into ours, and a fourth where it has time. */
  private final double[] signs;

  /** The axis along which volumes follow each other; -1 for none. */
  final int listAxis;

  NrrdAxes(TextHeader header) {
    this.header = header;
    int rank = header.rank("dimension");
    sizes = header.integers("sizes", rank);
    kinds =
        header.has("kinds")
            ? header.items("kinds", rank).stream().map(it -> it.toLowerCase(Locale.ROOT)).toList()
            : Collections.nCopies(rank, "none");
    signs = signs();
    NrrdSyntax.PER_AXIS.stream().filter(header::has).forEach(name -> header.items(name, rank));
    kinds.forEach(this::checkKind);
    int[] lists = IntStream.range(0, rank).filter(axis -> !isSpatial(axis)).toArray();
    if (lists.length > 1 || rank - lists.length < 2) {
      throw ImageErrors.noSeries(header.file);
    }
    listAxis = lists.length == 1 ? lists[0] : rank == 4 ? 3 : -1;
    if (lists.length == 0 && rank == 4 && header.has("space directions")) {
      throw ImageErrors.noSeries(header.file);
    }
  }

  boolean hasTimeCoordinate() {
    return signs.length == 4;
  }

  /** The count of one volume's voxels that are stored before the next volume's. */
  int run() {
    int before = listAxis < 0 ? sizes.length : listAxis;
    return (int) Arrays.stream(sizes, 0, before).reduce(1, (a, b) -> a * b);
  }

  Geometry geometry() {
    int[] spatial = IntStream.range(0, sizes.length).filter(axis -> axis != listAxis).toArray();
    boolean placed = header.has("space directions");
    double[] matrix = placed ? directed(spatial) : spaced(spatial);
    double seconds = 0;
    if (listAxis >= 0) {
      double[] direction = placed ? direction(listAxis) : new double[0];
      seconds = direction.length == 4 ? direction[3] : perAxis("spacings", listAxis);
      seconds *= unit(listAxis).equals("ms") ? 1e-3 : 1;
    }
    return Geometry.checked(
        header.file,
        Arrays.stream(spatial).mapToLong(axis -> sizes[axis]).toArray(),
        listAxis < 0 ? 1 : sizes[listAxis],
        new Affine(matrix),
        placed,
        seconds);
  }

  private double[] directed(int[] spatial) {
    double[] matrix = new double[12];
    double[] origin =
        header.has("space origin")
            ? vector("space origin", header.text("space origin"))
            : new double[0];
    for (int row = 0; row < Math.min(3, signs.length); row++) {
      String unit =
          header.has("space units") ? header.items("space units", signs.length).get(row) : "";
      double scale = signs[row] * Geometry.millimetresIn(unquoted(unit));
      for (int column = 0; column < spatial.length; column++) {
        matrix[4 * row + column] = scale * direction(spatial[column])[row];
      }
      matrix[4 * row + 3] = origin.length == 0 ? 0 : scale * origin[row];
    }
    return matrix;
  }

  /** Without directions the axes run as ITK takes them: to the left, the back and the top. */
  private double[] spaced(int[] spatial) {
    double[] matrix = new double[12];
    for (int column = 0; column < spatial.length; column++) {
      double spacing = perAxis("spacings", spatial[column]);
      double scale =
          Geometry.LPS.at(column, column) * Geometry.millimetresIn(unit(spatial[column]));
      matrix[5 * column] = scale * (Double.isNaN(spacing) ? 1 : spacing);
    }
    return matrix;
  }

  /** A space with no anatomical name is taken as ITK takes it. */
  private double[] signs() {
    String space = header.word("space", "").replaceAll("[- _]", "");
    if (space.isEmpty()) {
      long count = header.integer("space dimension", 3);
      if (count < 2 || count > 4) {
        throw header.invalid("space dimension");
      }
      return Arrays.copyOf(new double[] {-1, -1, 1, 1}, (int) count);
    }
    String name = space.replaceFirst("time$|(?<=^[lr][ap]s)t$", "");
    double[] all =
        switch (name) {
          case "rightanteriorsuperior", "ras" -> new double[] {1, 1, 1, 1};
          case "leftanteriorsuperior", "las" -> new double[] {-1, 1, 1, 1};
          case "leftposteriorsuperior", "lps", "scannerxyz", "3drighthanded", "3dlefthanded" ->
              new double[] {-1, -1, 1, 1};
          default -> throw header.invalid("space");
        };
    return Arrays.copyOf(all, name.equals(space) ? 3 : 4);
  }

  private boolean isSpatial(int axis) {
    boolean spatialKind = SPATIAL_KINDS.contains(kinds.get(axis));
    if (!header.has("space directions")) {
      boolean onlyUnspaced =
          IntStream.range(0, sizes.length)
              .allMatch(other -> Double.isNaN(perAxis("spacings", other)) == (other == axis));
      return spatialKind && !(sizes.length == 4 && onlyUnspaced);
    }
    double[] direction = direction(axis);
    boolean temporal =
        direction.length == 4 && Arrays.stream(direction, 0, 3).allMatch(x -> x == 0);
    if (direction.length == 0 || temporal) {
      return false;
    }
    if (!spatialKind) {
      throw header.damaged("its " + kinds.get(axis) + " axis has a direction in space");
    }
    return true;
  }

  private void checkKind(String kind) {
    if (kind.endsWith("-color")) {
      throw ImageErrors.colour(header.file);
    }
    if (kind.equals("complex")) {
      throw ImageErrors.complex(header.file);
    }
    if (!SPATIAL_KINDS.contains(kind) && !SERIES_KINDS.contains(kind)) {
      throw new InputException(
          header.file + " has an axis of the kind " + ImageErrors.quoted(kind),
          "give the scan that it came from");
    }
  }

  private double[] direction(int axis) {
    return vector("space directions", header.items("space directions", sizes.length).get(axis));
  }

  /** Empty for "none", and for a vector of NaN, which means the same. */
  private double[] vector(String field, String item) {
    if (item.equalsIgnoreCase("none")) {
      return new double[0];
    }
    if (!item.startsWith("(") || !item.endsWith(")")) {
      throw header.invalid(field);
    }
    String[] words = item.substring(1, item.length() - 1).split(",", signs.length + 1);
    if (words.length != signs.length) {
      throw header.invalid(field);
    }
    double[] vector = header.numbers(field, List.of(words));
    return Arrays.stream(vector).allMatch(Double::isNaN) ? new double[0] : vector;
  }

  private double perAxis(String field, int axis) {
    return header.has(field) ? header.numbers(field, sizes.length)[axis] : Double.NaN;
  }

  private String unit(int axis) {
    return header.has("units") ? unquoted(header.items("units", sizes.length).get(axis)) : "";
  }

  private static String unquoted(String item) {
    return TextHeader.decoded(item.replace("\"", ""));
  }
}
