package org.unshade.io.image.raster;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.io.image.shared.ImageRole;
import org.unshade.io.image.shared.VoxelType;
import org.unshade.volume.Affine;
import org.unshade.volume.Grid;

/**
 * A grey PNG or TIFF. Its pixels count as 1 mm, and a TIFF's pages as slices.
 *
 * @param type UINT8, UINT16, INT16 or FLOAT32
 */
public record RasterHeader(boolean png, VoxelType type, int width, int height, int pages)
    implements ImageHeader {

  /** Starts the stored form: "RAS" and the format version. */
  private static final int MARK = 0x52415301;

  private static final int STORED_BYTES = 6 * Integer.BYTES;

  /** Empty where the bytes are not those of {@link #toBytes}. */
  public static Optional<ImageHeader> stored(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    if (bytes.length != STORED_BYTES || in.getInt() != MARK) {
      return Optional.empty();
    }
    boolean png = in.getInt() == 1;
    return VoxelType.withCode(in.getInt())
        .map(type -> new RasterHeader(png, type, in.getInt(), in.getInt(), in.getInt()));
  }

  @Override
  public Grid grid() {
    return new Grid(width, height, pages, 1, 1, 1);
  }

  @Override
  public Affine affine() {
    return Affine.aligned(grid());
  }

  @Override
  public boolean hasPlace() {
    return false;
  }

  @Override
  public int frames() {
    return 1;
  }

  @Override
  public int sliceAxis() {
    return 2;
  }

  @Override
  public String extension(ImageRole role) {
    return png && role != ImageRole.FIELD ? ".png" : ".tif";
  }

  @Override
  public byte[] toBytes() {
    ByteBuffer out = ByteBuffer.allocate(STORED_BYTES);
    out.putInt(MARK).putInt(png ? 1 : 0).putInt(type.code);
    out.putInt(width).putInt(height).putInt(pages);
    return out.array();
  }
}
