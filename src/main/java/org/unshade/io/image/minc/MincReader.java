package org.unshade.io.image.minc;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.unshade.io.Location;
import org.unshade.io.image.shared.Geometry;
import org.unshade.io.image.shared.Image;
import org.unshade.io.image.shared.ImageContent;
import org.unshade.io.image.shared.ImageErrors;
import org.unshade.io.image.shared.OutputFormat;
import org.unshade.io.image.shared.SizeLimits;
import org.unshade.io.image.shared.VolumeHeader;
import org.unshade.settings.InputException;
import org.unshade.volume.Affine;

/** Reads MINC 1 and MINC 2. The axes keep their stored order, with the fastest as x. */
public final class MincReader {
  private static final List<String> SPACE = List.of("xspace", "yspace", "zspace");

  private final Location file;
  private final MincVariable.Container minc;
  private final MincVariable image;

  private MincReader(Location file, MincVariable.Container minc) {
    this.file = file;
    this.minc = minc;
    image =
        minc.variable("image")
            .orElseThrow(
                () -> new InputException(file + " holds no MINC image", "convert it to NIfTI"));
    if (image.dimensions().stream().distinct().count() != image.sizes().length) {
      throw ImageErrors.damaged(file, "its image does not name each of its dimensions");
    }
    if (image.text("complete").startsWith("false")) {
      throw new InputException(file + " is marked as incomplete", "have it written again");
    }
  }

  public static Image read(ImageContent content, boolean hdf5, boolean withVoxels)
      throws IOException {
    Location file = content.file();
    byte[] bytes = content.readAll();
    return new MincReader(file, hdf5 ? new Hdf5File(file, bytes) : new NetCdfFile(file, bytes))
        .read(withVoxels);
  }

  private Image read(boolean withVoxels) throws IOException {
    List<String> fastestFirst = new ArrayList<>(image.dimensions());
    Collections.reverse(fastestFirst);
    List<String> spatial = fastestFirst.stream().filter(SPACE::contains).toList();
    List<String> others = fastestFirst.stream().filter(name -> !SPACE.contains(name)).toList();
    if (spatial.size() < 2 || others.size() > 1) {
      throw ImageErrors.noSeries(file);
    }
    String series = others.isEmpty() ? "" : others.get(0);
    if (series.equals("vector_dimension")) {
      ImageErrors.checkChannels(file, image.type(), size(series));
    }
    Geometry geometry =
        Geometry.checked(
            file,
            spatial.stream().mapToLong(this::size).toArray(),
            others.isEmpty() ? 1 : size(others.get(0)),
            affine(spatial),
            true,
            series.equals("time") ? numbers(series, "step", 0)[0] : 0);
    MincVoxels voxels = new MincVoxels(file, minc, image);
    VolumeHeader header =
        new VolumeHeader(
            OutputFormat.NIFTI, image.type(), voxels.isScaled(), geometry, new byte[0]);
    if (!withVoxels) {
      return new Image(header, List.of());
    }
    SizeLimits.checkHeap(file, header);
    int run =
        fastestFirst.stream()
            .takeWhile(SPACE::contains)
            .mapToInt(this::size)
            .reduce(1, (a, b) -> a * b);
    return new Image(header, voxels.reader().frames(header, run));
  }

  /** Each dimension's start is measured along its own direction. A 2-D image may have a third. */
  private Affine affine(List<String> spatial) {
    double[] matrix = new double[12];
    for (String name : SPACE) {
      Optional<MincVariable> dimension = minc.variable(name);
      if (dimension.filter(it -> it.text("spacing").startsWith("irregular")).isPresent()) {
        throw new InputException(
            file + " has irregular steps along " + name, "resample it with mincresample");
      }
      double[] own = new double[3];
      own[SPACE.indexOf(name)] = 1;
      double[] cosines = numbers(name, "direction_cosines", own);
      double unit = Geometry.millimetresIn(dimension.map(it -> it.text("units")).orElse(""));
      double scale = unit / Math.hypot(cosines[0], Math.hypot(cosines[1], cosines[2]));
      double start = numbers(name, "start", 0)[0];
      double step = numbers(name, "step", 1)[0];
      for (int row = 0; row < 3; row++) {
        if (spatial.contains(name)) {
          matrix[4 * row + spatial.indexOf(name)] = scale * cosines[row] * step;
        }
        matrix[4 * row + 3] += scale * cosines[row] * start;
      }
    }
    return new Affine(matrix);
  }

  private double[] numbers(String dimension, String attribute, double... otherwise) {
    return minc.variable(dimension)
        .map(it -> it.numbers(file, attribute, otherwise))
        .orElse(otherwise);
  }

  private int size(String dimension) {
    return image.sizes()[image.dimensions().indexOf(dimension)];
  }
}
