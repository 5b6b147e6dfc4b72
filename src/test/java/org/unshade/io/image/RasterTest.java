package org.unshade.io.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.io.MemorySource;
import org.unshade.io.image.raster.RasterHeader;
import org.unshade.io.image.shared.Image;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.io.image.shared.ImageRole;
import org.unshade.io.image.shared.VoxelType;

class RasterTest {
  private final MemorySource source = new MemorySource();

  private Image read(byte[] file) {
    return Images.read(source, source.put("picture", file));
  }

  private static byte[] encoded(BufferedImage picture, String format) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageIO.write(picture, format, out);
    return out.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({"png,255", "png,65535", "tif,255", "tif,65535"})
  void keepsTheFormatAndDepthAndCountsClippedValues(String format, int top) throws IOException {
    int type = top == 255 ? BufferedImage.TYPE_BYTE_GRAY : BufferedImage.TYPE_USHORT_GRAY;
    BufferedImage picture = new BufferedImage(2, 2, type);
    picture.getRaster().setPixels(0, 0, 2, 2, new int[] {0, 1, 100, top});
    Image image = read(encoded(picture, format));
    assertThat(image.frames().get(0).voxels()).containsExactly(0, 1, 100, top);
    assertThat(image.header().extension(ImageRole.CORRECTED)).isEqualTo("." + format);

    float[] values = {-3, 1.6f, top, top + 0.4f};
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageHeader header = ImageHeaders.fromBytes(image.header().toBytes());
    long clipped =
        ImageWriter.write(
            out,
            header,
            ImageRole.CORRECTED,
            "a." + format,
            (frame, z, slice) -> System.arraycopy(values, 0, slice, 0, 4));
    assertThat(clipped).isOne();
    BufferedImage written = ImageIO.read(new ByteArrayInputStream(out.toByteArray()));
    assertThat(written.getRaster().getPixels(0, 0, 2, 2, new int[4]))
        .containsExactly(0, 2, top, top);
  }

  @ParameterizedTest
  @CsvSource({"FIELD,-1.25", "CORRECTED,-1"})
  void aTiffHasAPageForEachSliceAndAFieldIsFloat(ImageRole role, float expected)
      throws IOException {
    ImageHeader header = new RasterHeader(false, VoxelType.INT16, 1, 1, 2);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageWriter.write(
        out, header, role, "a.tif", (frame, z, slice) -> slice[0] = z == 0 ? -1.25f : 70);
    assertThat(read(out.toByteArray()).frames().get(0).voxels()).containsExactly(expected, 70);
  }

  @ParameterizedTest
  @ValueSource(ints = {BufferedImage.TYPE_INT_ARGB, BufferedImage.TYPE_BYTE_INDEXED})
  void readsGreyThatWasSavedAsColourAndRefusesRealColour(int type) throws IOException {
    BufferedImage picture = new BufferedImage(1, 1, type);
    picture.setRGB(0, 0, 0xff666666);
    assertThat(read(encoded(picture, "png")).frames().get(0).voxels()).containsExactly(0x66);
    picture.setRGB(0, 0, 0xff6600ff);
    assertThatThrownBy(() -> read(encoded(picture, "png"))).hasMessageContaining("RGB");
  }

  /** A deflated 16-bit row of 60000, 1 and 5, stored as differences. */
  private static ByteBuffer differencedTiff() throws IOException {
    ByteArrayOutputStream strip = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(new DeflaterOutputStream(strip))) {
      out.writeShort(60_000);
      out.writeShort(1 - 60_000);
      out.writeShort(4);
    }
    int[][] tags = {
      {256, 3}, {257, 1}, {258, 16}, {259, 8}, {262, 1}, {273, 110}, {279, strip.size()}, {317, 2}
    };
    ByteBuffer tiff = ByteBuffer.allocate(110 + strip.size());
    tiff.putInt(0x4d4d002a).putInt(8).putShort((short) tags.length);
    for (int[] tag : tags) {
      tiff.putShort((short) tag[0]).putShort((short) 3).putInt(1).putInt(tag[1] << 16);
    }
    return tiff.putInt(0).put(strip.toByteArray());
  }

  @Test
  void readsSixteenBitDifferences() throws IOException {
    assertThat(read(Niftis.bytes(differencedTiff())).frames().get(0).voxels())
        .containsExactly(60_000, 1, 5);
  }

  @Test
  void refusesHeadersThatWouldExhaustTheHeap() {
    assertThatThrownBy(() -> read(Niftis.bytes(differencedTiff().putShort(42, (short) 30))))
        .hasMessageContaining("30-bit");
    assertThatThrownBy(() -> read(Niftis.bytes(differencedTiff().putInt(106, 8))))
        .hasMessageContaining("circle");
    assertThatThrownBy(() -> read(Niftis.bytes(differencedTiff().putShort(90, (short) 9999))))
        .hasMessageContaining("truncated");
  }

  @Test
  void readsAStoredHeaderOfVersionOneAndRefusesANewerOne() {
    byte[] stored = HexFormat.of().parseHex("524153010000000100000200000000050000000400000001");
    assertThat(ImageHeaders.fromBytes(stored))
        .isEqualTo(new RasterHeader(true, VoxelType.UINT16, 5, 4, 1));
    stored[3] = 2;
    assertThatThrownBy(() -> ImageHeaders.fromBytes(stored)).hasMessageContaining("newer version");
  }
}
