package org.unshade.cli.ants;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.unshade.io.Location;
import org.unshade.io.image.Images;
import org.unshade.io.image.shared.Image;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.io.store.LocalStore;
import org.unshade.method.Scan;
import org.unshade.settings.InputException;
import org.unshade.tissue.WildVoxels;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Orientation;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/** The images that a call reads, on one grid and in the scan's stored axis order. */
record AntsImages(ImageHeader header, Volume image, @Nullable Mask mask, @Nullable Volume weights) {
  static final String SERIES_CURE =
      "give a single volume, or correct the series by one 3-D field with 'unshade correct'";

  /** The share of a voxel by which rounding may move a header. */
  private static final double SAME_PLACE = 0.1;

  static AntsImages read(AntsCall call) {
    Image scan = single(call.input());
    ImageHeader header = scan.header();
    Integer dimensions = call.dimensions();
    if (dimensions != null && dimensions == 2 && header.grid().nz() > 1) {
      throw new InputException(
          "-d is 2, but " + call.input() + " has " + header.grid().sizeInWords() + " voxels",
          "give -d 3");
    }
    Location mask = call.mask();
    Location weights = call.weights();
    AntsImages images =
        new AntsImages(
            header,
            scan.frames().get(0),
            mask == null
                ? null
                : nonZero(onGrid(header, "the mask ", mask, Images.withLayersUnited(read(mask)))),
            weights == null ? null : onGrid(header, "the weight image ", weights, read(weights)));
    images.checkSignal(call.input());
    return images;
  }

  /** The weights, else 1, within the mask, and 0 outside it. */
  Volume weightsInMask() {
    float[] product = new float[image.grid().count()];
    if (weights == null) {
      Arrays.fill(product, 1);
    } else {
      float[] given = weights.voxels();
      for (int i = 0; i < product.length; i++) {
        product[i] = Volume.usable(given[i]) ? given[i] : 0;
      }
    }
    return new Volume(image.grid(), mask == null ? product : times(product, mask));
  }

  /** As Unshade's methods take it. */
  Scan turned(Orientation turn) {
    return new Scan(
        turn.turn(WildVoxels.without(image)),
        mask == null ? null : turn.turn(mask),
        weights == null ? null : turn.turn(Mask.weighted(weightsInMask())),
        null,
        null,
        turn.inverse().source()[header.sliceAxis()]);
  }

  private void checkSignal(Location file) {
    if (Mask.positive(weightsInMask()).usableIn(image).isEmpty()) {
      throw mask == null && weights == null
          ? new InputException(
              file + " has no positive voxel",
              "check that it is a magnitude image and was converted whole")
          : new InputException(
              "the mask or the weights leave no positive voxel of " + file + " to fit",
              "check that they belong to this scan and are not empty");
    }
  }

  private static float[] times(float[] values, Mask mask) {
    for (int i = 0; i < values.length; i++) {
      values[i] = mask.inside(i) ? values[i] : 0;
    }
    return values;
  }

  private static Image read(Location file) {
    return Images.read(new LocalStore(), file);
  }

  private static Image single(Location file) {
    Image image = read(file);
    if (image.frames().size() > 1) {
      throw new InputException(file + " holds " + image.frames().size() + " volumes", SERIES_CURE);
    }
    return image;
  }

  private static Mask nonZero(Volume volume) {
    float[] voxels = volume.voxels();
    byte[] levels = new byte[voxels.length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = Math.abs(voxels[i]) > 0 ? Mask.FULL : 0;
    }
    return new Mask(volume.grid(), levels);
  }

  private static Volume onGrid(ImageHeader scan, String noun, Location file, Image image) {
    if (image.frames().size() > 1) {
      throw new InputException(
          noun + file + " holds " + image.frames().size() + " volumes", "give a single volume");
    }
    Grid grid = scan.grid();
    Grid own = image.header().grid();
    String cure = "resample it to the scan's grid";
    if (!own.sameSize(grid)) {
      throw new InputException(
          noun + file + " has " + own.sizeInWords() + " voxels and the scan " + grid.sizeInWords(),
          cure);
    }
    double offset =
        scan.hasPlace() && image.header().hasPlace() ? largestOffset(scan, image.header()) : 0;
    if (offset > SAME_PLACE * grid.finestSpacing()) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "the voxels of %s lie up to %.2f mm from the scan's",
              noun + file,
              offset),
          cure);
    }
    return new Volume(grid, image.frames().get(0).voxels());
  }

  /** In millimetres, between like corners of two grids of one size. */
  private static double largestOffset(ImageHeader one, ImageHeader other) {
    Grid grid = one.grid();
    double largest = 0;
    for (int corner = 0; corner < 8; corner++) {
      int x = (corner & 1) * (grid.nx() - 1);
      int y = (corner >> 1 & 1) * (grid.ny() - 1);
      int z = (corner >> 2) * (grid.nz() - 1);
      double[] offset = one.affine().apply(x, y, z);
      Vectors.add(offset, -1, other.affine().apply(x, y, z));
      largest = Math.max(largest, Math.sqrt(Vectors.dot(offset, offset, 3)));
    }
    return largest;
  }
}
