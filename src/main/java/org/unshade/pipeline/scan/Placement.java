package org.unshade.pipeline.scan;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.unshade.dataset.input.Companion;
import org.unshade.io.image.shared.Image;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.settings.InputException;
import org.unshade.volume.Affine;
import org.unshade.volume.Grid;
import org.unshade.volume.Orientation;
import org.unshade.volume.Resampling;
import org.unshade.volume.Volume;

/** Puts a mask or another companion image on its scan's grid, or refuses it as lying elsewhere. */
final class Placement {
  /** Grids whose voxels lie closer than this share of a voxel are the same grid. */
  private static final double SAME_PLACE = 0.1;

  /**
   * A copy of the scan's own grid that has moved by more than this share of the field of view has a
   * wrong header or belongs to another scan. Registration moves a grid by less.
   */
  private static final double MOVED = 0.05;

  private static final int PROBES = 12;

  private Placement() {}

  static String noun(Companion kind) {
    return switch (kind) {
      case MASK -> "mask";
      case WEIGHTS -> "weight image";
      case EXCLUDE -> "exclusion mask";
      case LABELS -> "label image";
      case TRUE_FIELD -> "true field";
      case FIELD -> "bias field";
      case LESION -> "lesion";
      case ORGAN_LABELS -> "organ label image";
      case TWIN_IMAGE -> "twin";
      case NORMALIZED_IMAGE -> "normalized copy";
      case SCORED_REGION -> "scored region";
    };
  }

  /** Reads, and says in any refusal which of the scan's companions is at fault. */
  static <T> T about(Companion kind, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException fault) {
      throw new InputException("its " + noun(kind), fault);
    }
  }

  /**
   * The image's values on the scan's stored grid.
   *
   * @param smooth whether it is a field, which is interpolated and goes on beyond its edge
   * @param name for messages
   */
  static Volume onto(
      ImageHeader scan, Image image, boolean smooth, String name, List<String> warnings) {
    if (image.frames().size() > 1) {
      throw new InputException(
          name + " holds " + image.frames().size() + " volumes", "give a single volume");
    }
    Volume volume = image.frames().get(0);
    Grid target = scan.grid();
    Grid own = volume.grid();
    Affine toOwn = mapping(scan, image.header(), name, warnings);
    if (!scan.hasPlace() || !image.header().hasPlace() || !Double.isFinite(toOwn.determinant())) {
      if (!own.sameSize(target)) {
        throw new InputException(
            name
                + " has "
                + own.sizeInWords()
                + " voxels and the scan "
                + target.sizeInWords()
                + ", and their headers do not both give a position",
            "resample it to the scan's grid");
      }
      return new Volume(target, volume.voxels());
    }
    Orientation turn = Orientation.upright(toOwn.inverse());
    boolean twin = isTwin(turn.turn(own), target);
    if (coincide(toOwn, target, own)) {
      return new Volume(target, turn.turn(volume).voxels());
    }
    boolean overlaps =
        shareWithin(target, toOwn, own) >= 0.5 || shareWithin(own, toOwn.inverse(), target) >= 0.5;
    if (!overlaps || (twin && hasMoved(toOwn, target, own))) {
      double distance = distance(centre(scan), centre(image.header()));
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s lies elsewhere: its centre is %.0f mm from the scan's%s",
              name,
              distance,
              conflict(scan, image.header())),
          "check that it belongs to this scan, and resample it to the scan's grid if it does");
    }
    warnings.add(
        name
            + " is on another grid ("
            + own.sizeInWords()
            + ") and was resampled to the scan's"
            + conflict(scan, image.header()));
    return smooth
        ? Resampling.linear(volume, target, toOwn)
        : Resampling.nearest(volume, target, toOwn);
  }

  /**
   * From the scan's voxels to the image's: as the headers say, unless one of them is plainly off.
   */
  private static Affine mapping(
      ImageHeader scan, ImageHeader image, String name, List<String> warnings) {
    Affine stated = image.affine().inverse().after(scan.affine());
    if (!scan.hasPlace() || !image.hasPlace() || coincide(stated, scan.grid(), image.grid())) {
      return stated;
    }
    Optional<Affine> byQform =
        scan.conflictingQform()
            .map(qform -> image.affine().inverse().after(qform))
            .filter(other -> coincide(other, scan.grid(), image.grid()));
    if (byQform.isPresent()) {
      warnings.add(
          name
              + " matches the scan's qform, which its sform contradicts, and was taken voxel for voxel; give both files the same sform and qform");
      return byQform.get();
    }
    if (image.grid().sameSize(scan.grid()) && isIdentity(image.affine())) {
      warnings.add(
          name
              + " has the scan's shape but an identity affine, and was taken voxel for voxel; save it with the scan's affine");
      return Affine.aligned(new Grid(1, 1, 1, 1, 1, 1));
    }
    return stated;
  }

  /** A clause on a header that gives two positions; empty if neither does. */
  private static String conflict(ImageHeader scan, ImageHeader image) {
    String whose = scan.conflictingQform().isPresent() ? "the scan's" : "its";
    return scan.conflictingQform().or(image::conflictingQform).isPresent()
        ? ", by the sforms, though " + whose + " qform says otherwise"
        : "";
  }

  /** What nibabel and ITK write for a bare array. ITK's first two axes point the other way. */
  private static boolean isIdentity(Affine affine) {
    return IntStream.range(0, 12)
        .allMatch(i -> Math.abs(affine.entries()[i]) == (i % 5 == 0 ? 1 : 0));
  }

  private static boolean coincide(Affine toOwn, Grid target, Grid own) {
    return Double.isFinite(toOwn.determinant())
        && Orientation.upright(toOwn.inverse()).turn(own).sameSize(target)
        && farthestCorner(toOwn, target, own) < SAME_PLACE;
  }

  private static boolean isTwin(Grid one, Grid other) {
    for (int axis = 0; axis < 3; axis++) {
      if (Math.abs(one.length(axis) - other.length(axis)) > other.spacing(axis)) {
        return false;
      }
    }
    return one.sameSize(other);
  }

  /** How far, in voxels, any corner of the target falls from a corner of the other grid. */
  private static double farthestCorner(Affine toOwn, Grid target, Grid own) {
    double farthest = 0;
    for (int corner = 0; corner < 8; corner++) {
      double[] at =
          toOwn.apply(
              (corner & 1) * (target.nx() - 1.0),
              (corner >> 1 & 1) * (target.ny() - 1.0),
              (corner >> 2) * (target.nz() - 1.0));
      for (int axis = 0; axis < 3; axis++) {
        double off = Math.min(Math.abs(at[axis]), Math.abs(at[axis] - (own.size(axis) - 1)));
        farthest = Math.max(farthest, off);
      }
    }
    return farthest;
  }

  private static boolean hasMoved(Affine toOwn, Grid target, Grid own) {
    double[] at = middle(toOwn, target);
    for (int axis = 0; axis < 3; axis++) {
      if (Math.abs(at[axis] - (own.size(axis) - 1) / 2.0) > Math.max(1, MOVED * own.size(axis))) {
        return true;
      }
    }
    return false;
  }

  /** The share of one grid's field of view that lies within another's. */
  private static double shareWithin(Grid from, Affine map, Grid to) {
    int within = 0;
    for (int probe = 0; probe < PROBES * PROBES * PROBES; probe++) {
      double[] at =
          map.apply(
              probe(probe % PROBES, from.nx()),
              probe(probe / PROBES % PROBES, from.ny()),
              probe(probe / PROBES / PROBES, from.nz()));
      boolean inside = true;
      for (int axis = 0; axis < 3; axis++) {
        inside &= at[axis] >= -0.5 && at[axis] <= to.size(axis) - 0.5;
      }
      within += inside ? 1 : 0;
    }
    return within / Math.pow(PROBES, 3);
  }

  private static double probe(int index, int size) {
    return (size - 1) * (index + 0.5) / PROBES;
  }

  private static double[] centre(ImageHeader header) {
    return middle(header.affine(), header.grid());
  }

  private static double[] middle(Affine map, Grid grid) {
    return map.apply((grid.nx() - 1) / 2.0, (grid.ny() - 1) / 2.0, (grid.nz() - 1) / 2.0);
  }

  private static double distance(double[] a, double[] b) {
    return Math.hypot(Math.hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]);
  }
}
