package org.unshade.io.image;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.unshade.io.Location;
import org.unshade.io.MemorySource;
import org.unshade.io.image.raster.RasterHeader;
import org.unshade.io.image.raster.RasterWriter;
import org.unshade.io.image.shared.Image;
import org.unshade.io.image.shared.ImageRole;
import org.unshade.io.image.shared.VoxelType;
import org.unshade.settings.InputException;
import org.unshade.volume.Grid;

class DamagedFileTest {
  /** The most that reading one of these small files may allocate, garbage included. */
  private static final long ALLOCATION_LIMIT = 32 << 20;

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  @Property(tries = 3000, seed = "1")
  void aDamagedNiftiGivesAVolumeOrAClearError(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    ByteBuffer first = Niftis.one(LITTLE_ENDIAN, 4, 2, 368, 4, 3, 2, 2);
    first.putShort(252, (short) 1).put(348, (byte) 1).putInt(352, 16);
    byte[] file =
        damaged(Niftis.bytes(random.nextBoolean() ? first : Niftis.two(BIG_ENDIAN)), random);
    check(random.nextBoolean() ? file : Niftis.gzip(file));
  }

  @Property(tries = 1000, seed = "1")
  void aDamagedPictureGivesAVolumeOrAClearError(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    boolean png = random.nextBoolean();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    RasterWriter.write(
        out,
        new RasterHeader(png, VoxelType.UINT16, 5, 4, png ? 1 : 2),
        (frame, z, slice) -> Arrays.fill(slice, 9));
    check(damaged(out.toByteArray(), random));
  }

  static byte[] damaged(byte[] file, Random random) {
    byte[] extremes = {0, 1, 0x7f, (byte) 0x80, (byte) 0xff, (byte) random.nextInt()};
    for (int hits = 1 + random.nextInt(6); hits > 0; hits--) {
      int reach = random.nextBoolean() ? Math.min(128, file.length) : file.length;
      file[random.nextInt(reach)] = extremes[random.nextInt(extremes.length)];
    }
    return random.nextInt(10) == 0 ? Arrays.copyOf(file, random.nextInt(file.length)) : file;
  }

  private static void check(byte[] content) throws IOException {
    MemorySource source = new MemorySource();
    Location file = source.put("scan", content);
    long before = THREADS.getCurrentThreadAllocatedBytes();
    Image image = null;
    try {
      image = Images.read(source, file);
    } catch (InputException refusal) {
      assertThat(refusal.getMessage()).startsWith(file.toString()).hasLineCount(1);
    }
    assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(ALLOCATION_LIMIT);
    if (image != null) {
      Grid grid = image.header().grid();
      assertThat(grid.dx() * grid.dy() * grid.dz()).isPositive().isFinite();
      assertThat(Arrays.stream(image.header().affine().entries())).allMatch(Double::isFinite);
      Location copy = source.put("copy", Niftis.written(image, ImageRole.CORRECTED, "copy.nii"));
      assertThat(Images.readHeader(source, copy).grid()).isEqualTo(grid);
    }
  }
}
