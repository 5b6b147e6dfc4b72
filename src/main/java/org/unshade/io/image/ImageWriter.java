package org.unshade.io.image;

import java.io.IOException;
import java.io.OutputStream;
import org.unshade.io.gzip.GzipWriter;
import org.unshade.settings.InputException;
import org.unshade.volume.Grid;

/** Writes images with the geometry of another, slice by slice, always to the same bytes. */
public final class ImageWriter {
  private ImageWriter() {}

  /**
   * Writes a whole file and leaves the stream open.
   *
   * @param fileName its ending picks the format; any image can be written as NIfTI
   * @return the count of values that an integer format had to clip
   */
  public static long write(
      OutputStream out, ImageHeader like, ImageRole role, String fileName, Slices slices)
      throws IOException {
    String ending = ImageNames.ending(fileName);
    if (ending.equals(".nii")) {
      return writeNifti(out, like, role, slices);
    }
    if (ending.equals(".nii.gz")) {
      GzipWriter gzip = new GzipWriter(out);
      long clipped = writeNifti(gzip, like, role, slices);
      gzip.finish();
      return clipped;
    }
    boolean png = ending.equals(".png");
    if (like instanceof RasterHeader raster
        && (ending.startsWith(".tif") || ending.equals(like.extension(role)))) {
      VoxelType type = role.type(raster.type());
      return RasterWriter.write(
          out,
          new RasterHeader(png, type, raster.width(), raster.height(), raster.pages()),
          slices);
    }
    throw new InputException(
        fileName + " names no format that can hold this image",
        "end its name in " + like.extension(role));
  }

  private static long writeNifti(OutputStream out, ImageHeader like, ImageRole role, Slices slices)
      throws IOException {
    Grid grid = like.grid();
    NiftiHeader header = like instanceof NiftiHeader nifti ? nifti : NiftiHeader.aligned(grid);
    out.write(header.bytesFor(role));
    VoxelType type = role.type(VoxelType.FLOAT32);
    float[] slice = new float[grid.nx() * grid.ny()];
    byte[] bytes = new byte[slice.length * type.bytes];
    long clipped = 0;
    for (int frame = 0; frame < (role == ImageRole.CORRECTED ? header.frames() : 1); frame++) {
      for (int z = 0; z < grid.nz(); z++) {
        slices.fill(frame, z, slice);
        clipped += type.round(slice);
        if (type == VoxelType.UINT8) {
          toBytes(slice, bytes);
        } else {
          NiftiLayout.littleEndian(bytes).asFloatBuffer().put(slice);
        }
        out.write(bytes);
      }
    }
    return clipped;
  }

  private static void toBytes(float[] values, byte[] bytes) {
    for (int i = 0; i < values.length; i++) {
      bytes[i] = (byte) (int) values[i];
    }
  }
}
