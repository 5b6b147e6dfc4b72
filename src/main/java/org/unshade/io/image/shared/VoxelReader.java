package org.unshade.io.image.shared;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unshade.volume.Grid;
import org.unshade.volume.Volume;

/** Gives a file's values in the order in which they are stored. */
public interface VoxelReader {
  int CHUNK_VOXELS = 1 << 15;

  /** Reads the next values, at most {@link #CHUNK_VOXELS} of them. */
  void read(float[] to, int start, int count) throws IOException;

  static VoxelReader binary(InputStream in, VoxelCoding coding, ByteOrder order) {
    int width = coding.type().bytes;
    byte[] bytes = new byte[CHUNK_VOXELS * width];
    ByteBuffer chunk = ByteBuffer.wrap(bytes).order(order);
    return (to, start, count) -> {
      if (in.readNBytes(bytes, 0, count * width) < count * width) {
        throw new EOFException();
      }
      coding.decode(chunk, to, start, count);
    };
  }

  /** Reads volumes that are stored one after another. */
  default List<Volume> frames(ImageHeader header) throws IOException {
    Grid grid = header.grid();
    List<Volume> frames = new ArrayList<>();
    for (int left = header.frames(); left > 0; left--) {
      float[] voxels = new float[grid.count()];
      for (int start = 0; start < voxels.length; start += CHUNK_VOXELS) {
        read(voxels, start, Math.min(CHUNK_VOXELS, voxels.length - start));
      }
      frames.add(new Volume(grid, voxels));
    }
    return frames;
  }

  /**
   * Reads volumes that may be interleaved.
   *
   * @param run the count of one volume's voxels that are stored before the next volume's
   */
  default List<Volume> frames(ImageHeader header, int run) throws IOException {
    Grid grid = header.grid();
    if (run == grid.count() || header.frames() == 1) {
      return frames(header);
    }
    float[][] frames = new float[header.frames()][grid.count()];
    float[] chunk = new float[CHUNK_VOXELS];
    int frame = 0;
    int runStart = 0;
    int inRun = 0;
    for (long left = (long) frames.length * grid.count(); left > 0; left -= CHUNK_VOXELS) {
      int count = (int) Math.min(CHUNK_VOXELS, left);
      read(chunk, 0, count);
      for (int i = 0; i < count; i++) {
        frames[frame][runStart + inRun] = chunk[i];
        if (++inRun == run) {
          inRun = 0;
          if (++frame == frames.length) {
            frame = 0;
            runStart += run;
          }
        }
      }
    }
    return Arrays.stream(frames).map(voxels -> new Volume(grid, voxels)).toList();
  }
}
