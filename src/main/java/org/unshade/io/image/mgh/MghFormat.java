package org.unshade.io.image.mgh;

import static java.nio.ByteOrder.BIG_ENDIAN;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.unshade.io.Location;
import org.unshade.io.image.shared.Geometry;
import org.unshade.io.image.shared.Image;
import org.unshade.io.image.shared.ImageContent;
import org.unshade.io.image.shared.ImageErrors;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.io.image.shared.OutputFormat;
import org.unshade.io.image.shared.SizeLimits;
import org.unshade.io.image.shared.VolumeHeader;
import org.unshade.io.image.shared.VoxelCoding;
import org.unshade.io.image.shared.VoxelReader;
import org.unshade.io.image.shared.VoxelType;
import org.unshade.io.image.shared.VoxelWriter;
import org.unshade.volume.Affine;
import org.unshade.volume.Volume;

/**
 * Reads and writes FreeSurfer's MGH: a big-endian header, the voxels, and a footer of scan
 * parameters and tags. Header and footer are kept as their bytes.
 */
public final class MghFormat {
  private static final int HEADER_BYTES = 284;

  /** With no intent, which would describe the input and not what is made from it. */
  private static final int VERSION = 1;

  private static final int SIZES = 4;
  private static final int FRAMES = 16;
  private static final int TYPE = 20;
  private static final int HAS_RAS = 28;
  private static final int SPACINGS = 30;
  private static final int DIRECTIONS = 42;
  private static final int CENTRE = 78;

  /** TR in milliseconds, flip angle, TE, TI and field of view, with which the footer starts. */
  private static final int PARAMETER_BYTES = 5 * Float.BYTES;

  /** FreeSurfer's directions for a header that states none: left, inferior, anterior. */
  private static final float[] CORONAL = {-1, 0, 0, 0, 0, -1, 0, 1, 0};

  private MghFormat() {}

  /** Passes over the voxels even where they are not wanted, to reach the footer. */
  public static Image read(ImageContent content, boolean withVoxels) throws IOException {
    Location file = content.file();
    byte[] start = content.in().readNBytes(HEADER_BYTES);
    if (start.length < HEADER_BYTES) {
      throw ImageErrors.truncated(file, "it ends within the header");
    }
    OutputFormat format = content.gzipped() ? OutputFormat.MGZ : OutputFormat.MGH;
    VoxelType type = type(file, ByteBuffer.wrap(start).getInt(TYPE));
    VolumeHeader bare = new VolumeHeader(format, type, false, geometry(file, start), start);
    long bytes = (long) type.bytes * bare.grid().count() * bare.frames();
    content.require(HEADER_BYTES + bytes);
    List<Volume> frames = List.of();
    if (withVoxels) {
      SizeLimits.checkHeap(file, bare);
      frames = VoxelReader.binary(content.in(), VoxelCoding.plain(type), BIG_ENDIAN).frames(bare);
    } else {
      content.skip(bytes);
    }
    byte[] footer = content.in().readNBytes(SizeLimits.EXTENSION_BYTES);
    if (content.in().read() >= 0) {
      throw ImageErrors.damaged(file, "it holds far more data than its header describes");
    }
    byte[] kept = ByteBuffer.allocate(HEADER_BYTES + footer.length).put(start).put(footer).array();
    return new Image(new VolumeHeader(format, type, false, geometry(file, kept), kept), frames);
  }

  /** Returns the count of clipped values. */
  public static long write(OutputStream out, ImageHeader like, VoxelWriter voxels)
      throws IOException {
    byte[] own = VolumeHeader.keptFor(like, OutputFormat.MGZ, OutputFormat.MGH);
    byte[] kept = own.length > 0 ? own.clone() : describe(Geometry.of(like));
    ByteBuffer.wrap(kept)
        .putInt(0, VERSION)
        .putInt(FRAMES, like.frames())
        .putInt(TYPE, code(voxels.coding().type()));
    out.write(kept, 0, HEADER_BYTES);
    long clipped = voxels.write(out, BIG_ENDIAN);
    out.write(kept, HEADER_BYTES, kept.length - HEADER_BYTES);
    return clipped;
  }

  /** Kept bytes without the tags, some of which describe each volume of a series. */
  public static byte[] withoutTags(byte[] kept) {
    return Arrays.copyOf(kept, Math.min(kept.length, HEADER_BYTES + PARAMETER_BYTES));
  }

  /** Of the types that every release of FreeSurfer reads, the nearest that holds this one. */
  public static VoxelType nearest(VoxelType type) {
    return switch (type) {
      case UINT8, INT16, INT32 -> type;
      case INT8 -> VoxelType.INT16;
      case UINT16 -> VoxelType.INT32;
      default -> VoxelType.FLOAT32;
    };
  }

  private static int code(VoxelType type) {
    return switch (type) {
      case UINT8 -> 0;
      case INT32 -> 1;
      case FLOAT32 -> 3;
      case INT16 -> 4;
      case UINT16 -> 10;
      default -> -1;
    };
  }

  private static VoxelType type(Location file, int code) {
    return Arrays.stream(VoxelType.values())
        .filter(type -> code >= 0 && code(type) == code)
        .findFirst()
        .orElseThrow(
            () -> ImageErrors.damaged(file, "its voxel type " + code + " is not one of MGH's"));
  }

  /**
   * The header places the point at half of each size, where other formats place the first voxel.
   */
  private static Geometry geometry(Location file, byte[] kept) {
    ByteBuffer header = ByteBuffer.wrap(kept);
    boolean placed = header.getShort(HAS_RAS) > 0;
    long[] sizes = new long[3];
    Arrays.setAll(sizes, axis -> header.getInt(SIZES + 4 * axis));
    double[] matrix = new double[12];
    for (int row = 0; row < 3; row++) {
      matrix[4 * row + 3] = placed ? header.getFloat(CENTRE + 4 * row) : 0;
      for (int axis = 0; axis < 3; axis++) {
        int at = 3 * axis + row;
        double spacing = placed ? header.getFloat(SPACINGS + 4 * axis) : 1;
        double step = spacing * (placed ? header.getFloat(DIRECTIONS + 4 * at) : CORONAL[at]);
        matrix[4 * row + axis] = step;
        matrix[4 * row + 3] -= step * (double) sizes[axis] / 2;
      }
    }
    double seconds =
        kept.length < HEADER_BYTES + Float.BYTES ? 0 : header.getFloat(HEADER_BYTES) / 1000.0;
    return Geometry.checked(
        file, sizes, header.getInt(FRAMES), new Affine(matrix), placed, seconds);
  }

  /** A header can state spacings only together with a position, so it always has both. */
  private static byte[] describe(Geometry geometry) {
    byte[] kept = new byte[HEADER_BYTES + PARAMETER_BYTES];
    ByteBuffer header = ByteBuffer.wrap(kept).putShort(HAS_RAS, (short) 1);
    int[] sizes = geometry.sizes();
    double[] centre = geometry.affine().apply(sizes[0] / 2.0, sizes[1] / 2.0, sizes[2] / 2.0);
    for (int axis = 0; axis < 3; axis++) {
      header.putInt(SIZES + 4 * axis, sizes[axis]);
      header.putFloat(SPACINGS + 4 * axis, (float) geometry.spacing(axis));
      header.putFloat(CENTRE + 4 * axis, (float) centre[axis]);
      for (int row = 0; row < 3; row++) {
        double cosine = geometry.affine().at(row, axis) / geometry.spacing(axis);
        header.putFloat(DIRECTIONS + 4 * (3 * axis + row), (float) cosine);
      }
    }
    header.putFloat(HEADER_BYTES, (float) (1000 * geometry.frameSeconds()));
    return kept;
  }
}
