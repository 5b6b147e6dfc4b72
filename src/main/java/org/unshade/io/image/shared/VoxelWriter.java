package org.unshade.io.image.shared;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.unshade.volume.Grid;

/** Writes an image's values as binary numbers. Each method returns the count of those clipped. */
public record VoxelWriter(Grid grid, int frames, VoxelCoding coding, Slices slices) {
  private static final int BLOCK_BYTES = 1 << 22;

  /** Writes the volumes one after another. */
  public long write(OutputStream out, ByteOrder order) throws IOException {
    int width = coding.type().bytes;
    float[] slice = new float[grid.nx() * grid.ny()];
    int chunk = Math.min(slice.length, BLOCK_BYTES / width);
    byte[] bytes = new byte[chunk * width];
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(order);
    long clipped = 0;
    for (int frame = 0; frame < frames; frame++) {
      for (int z = 0; z < grid.nz(); z++) {
        slices.fill(frame, z, slice);
        for (int start = 0; start < slice.length; start += chunk) {
          int count = Math.min(chunk, slice.length - start);
          clipped += coding.encode(slice, start, count, buffer);
          out.write(bytes, 0, count * width);
        }
      }
    }
    return clipped;
  }

  /**
   * Writes little-endian volumes. Interleaved ones pass through a temporary file, because slices
   * come a volume at a time and a second copy of the series may not fit the heap.
   *
   * @param run the count of one volume's voxels that are stored before the next volume's
   */
  public long write(OutputStream out, int run) throws IOException {
    if (frames == 1 || run == grid.count()) {
      return write(out, ByteOrder.LITTLE_ENDIAN);
    }
    Path path = Files.createTempFile("unshade-", ".raw");
    try (FileChannel volumes = FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE)) {
      long clipped = write(Channels.newOutputStream(volumes), ByteOrder.LITTLE_ENDIAN);
      interleave(volumes, out, run);
      return clipped;
    }
  }

  private void interleave(FileChannel volumes, OutputStream out, int run) throws IOException {
    int runBytes = Math.multiplyExact(run, coding.type().bytes);
    int runs = grid.count() / run;
    int runsAtOnce = Math.max(1, Math.min(runs, BLOCK_BYTES / frames / runBytes));
    byte[] part = new byte[runsAtOnce * runBytes];
    byte[] block = new byte[Math.multiplyExact(part.length, frames)];
    InputStream in = Channels.newInputStream(volumes);
    for (int first = 0; first < runs; first += runsAtOnce) {
      int count = Math.min(runsAtOnce, runs - first);
      for (int frame = 0; frame < frames; frame++) {
        volumes.position(((long) frame * runs + first) * runBytes);
        if (in.readNBytes(part, 0, count * runBytes) < count * runBytes) {
          throw new EOFException("a temporary file was cut short");
        }
        for (int i = 0; i < count; i++) {
          System.arraycopy(part, i * runBytes, block, (i * frames + frame) * runBytes, runBytes);
        }
      }
      out.write(block, 0, count * frames * runBytes);
    }
  }
}
