package org.unshade;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.unshade.io.Location;
import org.unshade.io.image.ImageHeaders;
import org.unshade.io.image.ImageWriter;
import org.unshade.io.image.Images;
import org.unshade.io.image.shared.ImageRole;
import org.unshade.io.store.LocalStore;
import org.unshade.volume.Affine;
import org.unshade.volume.Grid;
import org.unshade.volume.Volume;

/** Tiny scans for tests of jobs, where the anatomy does not matter. */
public final class Scans {
  public static final Grid GRID = new Grid(36, 40, 32, 5, 5, 5);

  private static final int DIM = 40;
  private static final int SFORM_CODE = 254;
  private static final int SFORM = 280;

  private Scans() {}

  /** A noisy ball of two tissues in air, shaded along x; each seed has its own gain. */
  public static Volume head(int seed) {
    Random random = new Random(seed);
    float[] voxels = new float[GRID.count()];
    for (int i = 0; i < voxels.length; i++) {
      double radius = radius(i);
      double tissue = radius < 0.65 ? 150 : radius < 0.9 ? 100 : 0;
      double signal = tissue * Math.exp(0.012 * (i % GRID.nx() - 18));
      voxels[i] = (float) ((1 + seed) * Math.abs(signal + 2 * random.nextGaussian()));
    }
    return new Volume(GRID, voxels);
  }

  /** 1 within a share of the ball's box, which the head fills to 0.9. */
  public static Volume ball(double share) {
    float[] voxels = new float[GRID.count()];
    for (int i = 0; i < voxels.length; i++) {
      voxels[i] = radius(i) < share ? 1 : 0;
    }
    return new Volume(GRID, voxels);
  }

  public static Volume constant(Grid grid, float value) {
    float[] voxels = new float[grid.count()];
    Arrays.fill(voxels, value);
    return new Volume(grid, voxels);
  }

  public static Path write(Path file, Volume volume) throws IOException {
    new LocalStore()
        .write(
            Location.local(file),
            out ->
                ImageWriter.write(
                    out,
                    ImageHeaders.of(volume.grid()),
                    ImageRole.CORRECTED,
                    file.toString(),
                    (frame, z, slice) ->
                        System.arraycopy(
                            volume.voxels(), z * slice.length, slice, 0, slice.length)));
    return file;
  }

  /** Writes a plain .nii file of several volumes. */
  public static Path writeSeries(Path file, Volume... frames) throws IOException {
    byte[] first = Files.readAllBytes(write(file, frames[0]));
    int header = first.length - Float.BYTES * frames[0].voxels().length;
    ByteBuffer bytes =
        ByteBuffer.allocate(header + frames.length * (first.length - header))
            .order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(first, 0, header).putShort(DIM, (short) 4).putShort(DIM + 8, (short) frames.length);
    FloatBuffer voxels = bytes.asFloatBuffer();
    Arrays.stream(frames).forEach(frame -> voxels.put(frame.voxels()));
    return Files.write(file, bytes.array());
  }

  /** A BIDS dataset with a T1w head for each of sub-1, sub-2 and so on. */
  public static Path bids(Path root, int subjects) throws IOException {
    for (int i = 1; i <= subjects; i++) {
      write(root.resolve("sub-" + i + "/anat/sub-" + i + "_T1w.nii.gz"), head(i));
    }
    Files.writeString(root.resolve("dataset_description.json"), "{}");
    return root;
  }

  /** Writes a plain .nii file at a place in the world. */
  public static Path write(Path file, Volume volume, Affine place) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.wrap(Files.readAllBytes(write(file, volume))).order(ByteOrder.LITTLE_ENDIAN);
    bytes.putShort(SFORM_CODE, (short) 1);
    for (int i = 0; i < 12; i++) {
      bytes.putFloat(SFORM + 4 * i, (float) place.entries()[i]);
    }
    return Files.write(file, bytes.array());
  }

  public static Volume read(Path file) {
    return Images.read(new LocalStore(), Location.local(file)).frames().get(0);
  }

  private static double radius(int index) {
    double x = (index % GRID.nx() - 17.5) / 18;
    double y = (index / GRID.nx() % GRID.ny() - 19.5) / 20;
    int slice = index / GRID.nx() / GRID.ny();
    double z = (slice - 15.5) / 16;
    return Math.sqrt(x * x + y * y + z * z);
  }
}
