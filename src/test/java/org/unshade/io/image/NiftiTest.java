package org.unshade.io.image;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.io.Location;
import org.unshade.io.MemorySource;
import org.unshade.io.image.shared.Image;
import org.unshade.io.image.shared.ImageRole;
import org.unshade.volume.Grid;

class NiftiTest {
  private final MemorySource source = new MemorySource();

  private Image read(byte[] file) {
    return Images.read(source, source.put("a.nii", file));
  }

  private Image read(ByteBuffer file) {
    return read(Niftis.bytes(file));
  }

  private static float[] voxels(Image image) {
    return image.frames().get(0).voxels();
  }

  @ParameterizedTest
  @CsvSource({
    "2,1,254",
    "256,1,-2",
    "4,2,-2",
    "512,2,65534",
    "8,4,-2",
    "768,4,4294967294",
    "1024,8,-2",
    "1280,8,1.8446744e19",
    "16,4,-2",
    "64,8,-2"
  })
  void readsEveryRealTypeInBothByteOrders(int datatype, int width, float expected) {
    for (ByteOrder order : List.of(LITTLE_ENDIAN, BIG_ENDIAN)) {
      ByteBuffer file = Niftis.one(order, datatype, width, 352, 1, 1);
      switch (width) {
        case 1 -> file.put((byte) -2);
        case 2 -> file.putShort((short) -2);
        case 4 -> file.putInt(datatype == 16 ? Float.floatToIntBits(-2) : -2);
        default -> file.putLong(datatype == 64 ? Double.doubleToLongBits(-2) : -2);
      }
      assertThat(voxels(read(file))).containsExactly(expected);
      assertThat(voxels(read(file.putFloat(112, 0.5f)))).containsExactly(expected / 2);
    }
  }

  @ParameterizedTest
  @CsvSource({"45,-1,-1,44", "1,5,5,6", "0,5,0,1", "NaN,NaN,0,1", "2,NaN,0,2"})
  void appliesASlopeThatIsSet(float slope, float intercept, float first, float second) {
    ByteBuffer file = Niftis.counting(2, 1).putFloat(112, slope).putFloat(116, intercept);
    assertThat(voxels(read(file))).containsExactly(first, second);
  }

  @Test
  void prefersTheSformThenTheQformThenACentredGrid() {
    ByteBuffer file = Niftis.counting(3, 3, 3);
    assertThat(read(file).header().hasPlace()).isFalse();
    assertThat(read(file).header().affine().entries())
        .containsExactly(-2, 0, 0, 2, 0, 3, 0, -3, 0, 0, 4, -4);

    // A quarter turn about z, left-handed.
    file.putShort(252, (short) 1)
        .putFloat(76, -1)
        .putFloat(264, (float) Math.sqrt(0.5))
        .putFloat(268, 9);
    double[] turned = {0, -3, 0, 9, 2, 0, 0, 0, 0, 0, -4, 0};
    assertThat(read(file).header().hasPlace()).isTrue();
    assertThat(read(file).header().affine().entries()).containsExactly(turned, within(1e-6));

    file.putShort(254, (short) 1);
    assertThat(read(file).header().affine().entries())
        .as("an sform of zeros is passed over")
        .containsExactly(turned, within(1e-6));
    file.putFloat(280, 5).putFloat(300, 3).putFloat(320, 4);
    assertThat(read(file).header().affine().entries())
        .containsExactly(5, 0, 0, 0, 0, 3, 0, 0, 0, 0, 4, 0);
    assertThat(read(file).header().grid()).isEqualTo(new Grid(3, 3, 3, 5, 3, 4));
  }

  @Test
  void givesMillimetresAndMendsNonsenseSpacings() {
    ByteBuffer file = Niftis.counting(2, 2, 2).put(123, (byte) 9);
    assertThat(read(file).header().grid()).isEqualTo(new Grid(2, 2, 2, 2000, 3000, 4000));
    assertThat(read(file).header().affine().at(1, 1)).isEqualTo(3000);
    file.put(123, (byte) 0).putFloat(80, 0).putFloat(84, Float.NaN).putFloat(88, -4);
    assertThat(read(file).header().grid()).isEqualTo(new Grid(2, 2, 2, 1, 1, 4));
  }

  @Test
  void spacingsLoseTheNoiseOfFloat32() {
    ByteBuffer file = Niftis.counting(2, 2, 2).putFloat(80, 0.1f).putFloat(84, Math.nextUp(3f));
    assertThat(read(file).header().grid()).isEqualTo(new Grid(2, 2, 2, 0.1, 3, 4));
  }

  @Test
  void findsTheSliceAxis() {
    ByteBuffer file = Niftis.counting(2, 2, 2).putFloat(80, 4.2f);
    assertThat(read(file).header().sliceAxis()).isEqualTo(2);
    assertThat(read(file.putFloat(80, 8)).header().sliceAxis()).isEqualTo(0);
    assertThat(read(file.put(39, (byte) 0x20)).header().sliceAxis()).isEqualTo(1);
  }

  @Test
  void readsGzipThatIsPaddedOrInSeveralMembers() throws IOException {
    byte[] file = Niftis.bytes(Niftis.counting(2, 2));
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    joined.writeBytes(Niftis.gzip(Arrays.copyOf(file, 353)));
    joined.writeBytes(Niftis.gzip(Arrays.copyOfRange(file, 353, file.length)));
    joined.writeBytes(new byte[512]);
    assertThat(voxels(read(joined.toByteArray()))).containsExactly(0, 1, 2, 3);
  }

  @Test
  void readsAPairByEitherHalfThoughItsVoxelsBeginLikeGzip() throws IOException {
    ByteBuffer file = Niftis.counting(3, 1).putFloat(108, 0).put(345, (byte) 'i');
    Location header = source.put("b.hdr.gz", Niftis.gzip(Arrays.copyOf(Niftis.bytes(file), 348)));
    Location data = source.put("b.img", new byte[] {0x1f, (byte) 0x8b, 8});
    assertThat(Images.files(source, data)).containsExactly(header, data);
    assertThat(voxels(Images.read(source, header))).containsExactly(31, 139, 8);
  }

  @Test
  void keepsTheOriginOfAnAnalyzeFile() throws IOException {
    ByteBuffer file = Niftis.one(BIG_ENDIAN, 2, 1, 348, 4, 4, 4).putInt(344, 0).putFloat(108, 0);
    file.putShort(253, (short) 2).putShort(255, (short) 3).putShort(257, (short) 1);
    source.put("c.img", new byte[64]);
    Image image = Images.read(source, source.put("c.hdr", Arrays.copyOf(Niftis.bytes(file), 348)));
    assertThat(
            read(Niftis.written(image, ImageRole.CORRECTED, "c.nii")).header().affine().entries())
        .containsExactly(new double[] {-2, 0, 0, 2, 0, 3, 0, -6, 0, 0, 4, 0}, within(0.0));
  }

  @Test
  void niftiTwoStaysNiftiTwo() throws IOException {
    byte[] written = Niftis.written(read(Niftis.two(BIG_ENDIAN)), ImageRole.CORRECTED, "a.nii");
    ByteBuffer file = ByteBuffer.wrap(written).order(LITTLE_ENDIAN);
    assertThat(file.getInt(0)).isEqualTo(540);
    assertThat(file.getDouble(424)).isEqualTo(10);
    assertThat(file.getFloat(548)).isEqualTo(-8);
    assertThat(voxels(read(written))).containsExactly(7, -8);
  }

  @Test
  void passesExtensionsAndDescriptionThroughAndDropsTheSlope() throws IOException {
    ByteBuffer file = Niftis.one(BIG_ENDIAN, 2, 1, 384, 1, 1).put((byte) 3).putFloat(112, 2);
    file.put(148, "note".getBytes(US_ASCII)).put(348, (byte) 1).putInt(352, 16).putInt(356, 6);
    file.put(360, "comment".getBytes(US_ASCII));
    byte[] written = Niftis.written(read(file), ImageRole.CORRECTED, "a.nii");
    assertThat(new String(written, ISO_8859_1))
        .contains("note", "\1\0\0\0\20\0\0\0\6\0\0\0comment");
    assertThat(voxels(read(written))).containsExactly(6);
    byte[] stored = read(file).header().toBytes();
    assertThat(stored).isEqualTo(Arrays.copyOf(written, 368));
    assertThat(ImageHeaders.fromBytes(stored).toBytes()).isEqualTo(stored);
  }

  @Test
  void onlyTheCorrectedImageHasEveryFrame() throws IOException {
    Image series = read(Niftis.counting(1, 1, 2, 3));
    Image corrected = read(Niftis.written(series, ImageRole.CORRECTED, "a.nii.gz"));
    assertThat(corrected.frames().get(2).voxels()).containsExactly(4, 5);
    assertThat(read(Niftis.written(series, ImageRole.FIELD, "a.nii.gz")).frames()).hasSize(1);
    byte[] mask = Niftis.written(series, ImageRole.MASK, "a.nii");
    assertThat(mask).hasSize(354);
    assertThat(voxels(read(mask))).containsExactly(0, 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 40_000})
  void aNewHeaderHoldsItsGrid(int width) throws IOException {
    Grid grid = new Grid(width, 2, 1, 0.5, 2, 4);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageWriter.write(
        out,
        ImageHeaders.of(grid),
        ImageRole.FIELD,
        "a.nii",
        (frame, z, slice) -> Arrays.fill(slice, 2));
    assertThat(read(out.toByteArray()).header().grid()).isEqualTo(grid);
    assertThat(voxels(read(out.toByteArray()))).containsOnly(2);
  }
}
