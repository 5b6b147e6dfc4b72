package org.unshade.format.image;

import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.unshade.base.InputException;
import org.unshade.volume.Grid;

/** Writes images with the geometry of another, slice by slice, always to the same bytes. */
public final class ImageWriter {
  private ImageWriter() {}

  /**
   * Writes a whole file and leaves the stream open.
   *
   * @param fileName its ending picks the format
   * @return the count of values that an integer format had to clip
   */
  public static long write(
      OutputStream out, ImageHeader like, Role role, String fileName, Slices slices)
      throws IOException {
    NiftiHeader header = (NiftiHeader) like;
    switch (ImageNames.ending(fileName)) {
      case ".nii" -> {
        return writeNifti(out, header, role, slices);
      }
      case ".nii.gz" -> {
        GZIPOutputStream gzip =
            new GZIPOutputStream(out, 1 << 16) {
              {
                def.setStrategy(Deflater.HUFFMAN_ONLY);
              }
            };
        long clipped = writeNifti(gzip, header, role, slices);
        gzip.finish();
        return clipped;
      }
      default ->
          throw new InputException(
              fileName + " names no format that can be written", "end it in .nii or .nii.gz");
    }
  }

  private static long writeNifti(OutputStream out, NiftiHeader header, Role role, Slices slices)
      throws IOException {
    out.write(header.bytesFor(role));
    Grid grid = header.grid();
    float[] slice = new float[grid.nx() * grid.ny()];
    byte[] bytes = new byte[slice.length * (role == Role.MASK ? 1 : Float.BYTES)];
    long clipped = 0;
    for (int frame = 0; frame < (role == Role.CORRECTED ? header.frames() : 1); frame++) {
      for (int z = 0; z < grid.nz(); z++) {
        slices.fill(frame, z, slice);
        if (role == Role.MASK) {
          clipped += roundInto(slice, 0, 255);
          toBytes(slice, bytes);
        } else {
          NiftiLayout.littleEndian(bytes).asFloatBuffer().put(slice);
        }
        out.write(bytes);
      }
    }
    return clipped;
  }

  /** Rounds values to the integers of a range, NaN to its start, and counts those outside it. */
  static int roundInto(float[] values, float least, float greatest) {
    int clipped = 0;
    for (int i = 0; i < values.length; i++) {
      float rounded = (float) Math.rint(values[i]);
      boolean inside = rounded >= least && rounded <= greatest;
      values[i] = inside ? rounded : rounded > greatest ? greatest : least;
      clipped += inside ? 0 : 1;
    }
    return clipped;
  }

  private static void toBytes(float[] values, byte[] bytes) {
    for (int i = 0; i < values.length; i++) {
      bytes[i] = (byte) (int) values[i];
    }
  }
}
