package org.unshade.io.image.shared;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.unshade.io.Location;
import org.unshade.settings.InputException;

/** The largest images that are read. A header's claims are held to them before any allocation. */
public final class SizeLimits {
  static final int VOXELS_PER_VOLUME = 1 << 30;
  static final int VOXELS_PER_SLICE = 1 << 28;
  static final int FRAMES = 100_000;
  public static final int PICTURE_BYTES = 2000 << 20;
  public static final int EXTENSION_BYTES = 64 << 20;
  public static final int TEXT_HEADER_BYTES = 16 << 20;

  private SizeLimits() {}

  /** Refuses dimensions beyond the limits; those after the third count frames. */
  public static void checkSizes(Location file, long... sizes) {
    if (Arrays.stream(sizes).anyMatch(size -> size < 1)) {
      throw ImageErrors.damaged(file, "its header gives the size " + shape(sizes));
    }
    if (product(sizes, 0, 3) > VOXELS_PER_VOLUME
        || product(sizes, 0, 2) > VOXELS_PER_SLICE
        || product(sizes, 3, sizes.length) > FRAMES) {
      throw new InputException(
          "%s claims %s voxels, over the limit of %s a volume, %s a slice or %s volumes"
              .formatted(file, shape(sizes), VOXELS_PER_VOLUME, VOXELS_PER_SLICE, FRAMES),
          "if its header is right, crop or split it");
    }
  }

  /** A PNG or TIFF file is held in memory whole. */
  public static void checkPictureFile(Location file, long size) {
    if (size > PICTURE_BYTES) {
      throw new InputException(
          file + " is over the limit of " + (PICTURE_BYTES >> 20) + " MB for PNG and TIFF",
          "convert it to NIfTI");
    }
  }

  /** The most bytes of a MINC file, or of its stored voxels, which are held in memory whole. */
  static int heldBytes() {
    return (int) Math.min(PICTURE_BYTES, Runtime.getRuntime().maxMemory() / 4);
  }

  public static void checkHeldBytes(Location file, long bytes) {
    if (bytes > heldBytes()) {
      throw new InputException(
          "%s is over the limit for MINC of %s MB or a quarter of the heap"
              .formatted(file, PICTURE_BYTES >> 20),
          "give the job more memory, or convert it to NIfTI with mnc2nii");
    }
  }

  /** Refuses an image whose voxels alone would not fit this process's heap. */
  public static void checkHeap(Location file, ImageHeader header) {
    long needed = (long) Float.BYTES * header.grid().count() * header.frames();
    long heap = Runtime.getRuntime().maxMemory();
    if (needed > heap / 2) {
      throw new InputException(
          "%s needs %s MB for its voxels, over the limit of half the heap of %s MB"
              .formatted(file, needed >> 20, heap >> 20),
          "give the job more memory");
    }
  }

  private static double product(long[] sizes, int from, int to) {
    double product = 1;
    for (int i = from; i < Math.min(to, sizes.length); i++) {
      product *= (double) sizes[i];
    }
    return product;
  }

  private static String shape(long[] sizes) {
    return Arrays.stream(sizes).mapToObj(Long::toString).collect(Collectors.joining(" x "));
  }
}
