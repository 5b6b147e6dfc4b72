package org.unshade.io.image.shared;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.unshade.volume.Affine;
import org.unshade.volume.Grid;

/**
 * The header of a NRRD, MetaImage, MGH or MINC file.
 *
 * @param format the one that its outputs have by default
 * @param scaled whether the stored numbers are other than the voxels' values
 * @param kept what an output of the same format carries over, in that format's own spelling
 */
public record VolumeHeader(
    OutputFormat format, VoxelType type, boolean scaled, Geometry geometry, byte[] kept)
    implements ImageHeader {

  /** Starts the stored form: "VOL" and the format version. */
  private static final int MARK = 0x564f4c01;

  private static final int ENDING_BYTES = 8;
  private static final int FIXED_BYTES = ENDING_BYTES + 6 * Integer.BYTES + 3 + 13 * Double.BYTES;

  /** Empty where the bytes are not those of {@link #toBytes}. */
  public static Optional<ImageHeader> stored(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    if (bytes.length < FIXED_BYTES || in.getInt() != MARK) {
      return Optional.empty();
    }
    byte[] ending = new byte[ENDING_BYTES];
    Optional<VoxelType> type = VoxelType.withCode(in.get(ending).getInt());
    int[] sizes = {in.getInt(), in.getInt(), in.getInt()};
    int frames = in.getInt();
    boolean scaled = in.get() != 0;
    boolean flat = in.get() != 0;
    boolean placed = in.get() != 0;
    double[] entries = new double[12];
    Arrays.setAll(entries, i -> in.getDouble());
    Geometry geometry =
        new Geometry(sizes, frames, flat, new Affine(entries), placed, in.getDouble());
    byte[] kept = Arrays.copyOfRange(bytes, FIXED_BYTES, bytes.length);
    return OutputFormat.withEnding(new String(ending, US_ASCII).trim())
        .flatMap(format -> type.map(it -> new VolumeHeader(format, it, scaled, geometry, kept)));
  }

  /** What an image carries over into a file of one of these formats: nothing from any other. */
  public static byte[] keptFor(ImageHeader like, OutputFormat... formats) {
    return like instanceof VolumeHeader own && List.of(formats).contains(own.format)
        ? own.kept
        : new byte[0];
  }

  @Override
  public Grid grid() {
    return geometry.grid();
  }

  @Override
  public Affine affine() {
    return geometry.affine();
  }

  @Override
  public boolean hasPlace() {
    return geometry.placed();
  }

  @Override
  public int frames() {
    return geometry.frames();
  }

  @Override
  public double frameSeconds() {
    return geometry.frameSeconds();
  }

  @Override
  public boolean isFlat() {
    return geometry.flat();
  }

  @Override
  public int sliceAxis() {
    return Geometry.thickestAxis(grid());
  }

  @Override
  public String extension(ImageRole role) {
    return format.extension(this, role);
  }

  @Override
  public byte[] toBytes() {
    ByteBuffer out = ByteBuffer.allocate(FIXED_BYTES + kept.length).putInt(MARK);
    out.put(Arrays.copyOf(extension(ImageRole.CORRECTED).getBytes(US_ASCII), ENDING_BYTES));
    out.putInt(type.code);
    Arrays.stream(geometry.sizes()).forEach(out::putInt);
    out.putInt(frames());
    for (boolean flag : new boolean[] {scaled, geometry.flat(), geometry.placed()}) {
      out.put((byte) (flag ? 1 : 0));
    }
    Arrays.stream(affine().entries()).forEach(out::putDouble);
    return out.putDouble(geometry.frameSeconds()).put(kept).array();
  }
}
