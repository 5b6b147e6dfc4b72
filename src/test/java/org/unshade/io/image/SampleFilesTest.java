package org.unshade.io.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.io.Location;
import org.unshade.io.image.shared.Geometry;
import org.unshade.io.image.shared.Image;
import org.unshade.io.image.shared.ImageRole;
import org.unshade.io.image.shared.OutputFormat;
import org.unshade.io.image.shared.OutputType;
import org.unshade.settings.InputException;
import org.unshade.volume.Affine;
import org.unshade.volume.Grid;

/** Reads what other programs wrote. */
class SampleFilesTest {
  private final ImageFolder folder = new ImageFolder();

  @ParameterizedTest
  @CsvSource({
    "itk.nrrd,1,.nrrd",
    "itk-series.nrrd,2,.nrrd",
    "teem-bzip2.nrrd,1,.nrrd",
    "teem-text.nrrd,1,.nrrd",
    "teem.nhdr,1,.nhdr",
    "teem-list-first.nrrd,2,.nrrd",
    "teem-list-third.nrrd,2,.nrrd",
    "teem-list-last.nrrd,2,.nrrd",
    "itk.mha,1,.mha",
    "itk.mhd,1,.mhd",
    "itk-zlib.mhd,1,.mhd",
    "itk-series.mha,2,.mha",
    "itk-channels.mha,2,.mha",
    "nibabel.mgz,1,.mgz",
    "nibabel-series.mgh,2,.mgh",
    "minc1.mnc,1,.nii.gz",
    "minc1-series.mnc.gz,2,.nii.gz",
    "minc1-vector.mnc,2,.nii.gz",
    "minc2-chunked.mnc,2,.nii.gz"
  })
  void readsValuesAndPositionAndKeepsThemInItsOwnFormat(String name, int frames, String extension)
      throws IOException {
    Image image = folder.readSample(name);
    assertSample(image, frames);
    assertThat(OutputFormat.SAME.extension(image.header(), ImageRole.FIELD)).isEqualTo(extension);
    byte[] stored = image.header().toBytes();
    assertThat(Images.readHeader(folder, ImageFolder.at(name)).toBytes()).isEqualTo(stored);
    Image restored = new Image(ImageHeaders.fromBytes(stored), image.frames());
    assertThat(restored.header()).usingRecursiveComparison().isEqualTo(image.header());
    assertSample(folder.copy("copy" + extension, restored, ImageRole.CORRECTED), frames);
    assertSample(folder.copy("field" + extension, restored, ImageRole.FIELD), 1);
    Image single = new Image(ImageHeaders.singleFrame(restored.header()), image.frames());
    assertSample(folder.copy("single" + extension, single, ImageRole.CORRECTED), 1);
    assertSample(folder.copy("again" + extension, single, ImageRole.FIELD), 1);
  }

  private static void assertSample(Image image, int frames) {
    assertThat(image.header().grid()).isEqualTo(new Grid(5, 4, 3, 2, 3, 4));
    assertThat(image.header().hasPlace()).isTrue();
    assertThat(image.header().affine().entries()).containsExactly(ImageFolder.AFFINE, within(1e-5));
    assertThat(image.frames()).hasSize(frames);
    for (int t = 0; t < frames; t++) {
      float[] expected = new float[60];
      for (int i = 0; i < expected.length; i++) {
        int value = i % 5 + 10 * (i / 5 % 4) + 100 * (i / 20) + 1000 * t;
        expected[i] = value;
      }
      assertThat(image.frames().get(t).voxels()).containsExactly(expected, within(1e-3f));
    }
  }

  @Test
  void aSagittalMincHasEachValueAtItsPlace() throws IOException {
    Image image = folder.readSample("minc2-sagittal.mnc");
    assertThat(image.header().grid()).isEqualTo(new Grid(4, 3, 5, 3, 4, 2));
    Affine toSample = new Affine(ImageFolder.AFFINE).inverse().after(image.header().affine());
    for (int i = 0; i < 60; i++) {
      int y = i / 4 % 3;
      int z = i / 12;
      double[] at = toSample.apply(i % 4, y, z);
      assertThat((double) image.frames().get(0).voxels()[i])
          .isCloseTo(at[0] + 10 * at[1] + 100 * at[2], within(5e-3));
    }
  }

  /** It stores 0 to 89 with the valid range 0 to 100; slice n spans -n to n + 5. */
  @Test
  void readsMincWhoseTimeIsTheRecordDimension() throws IOException {
    Image image = folder.readSample("scipy-records.mnc");
    for (int i = 0; i < 90; i++) {
      int slice = i / 15;
      assertThat(image.frames().get(i / 45).voxels()[i % 45])
          .isCloseTo(i / 100f * (2 * slice + 5) - slice, within(1e-5f));
    }
  }

  @Test
  void aSeriesKeepsItsGradientsAndAxisOrderAndItsFieldHasNeither() throws IOException {
    Image image = folder.readSample("teem-list-first.nrrd");
    folder.copy("a.nhdr", image, ImageRole.CORRECTED);
    assertThat(folder.text("a.nhdr"))
        .contains(
            "sizes: 2 5 4 3\n",
            "space: right-anterior-superior\n",
            "DWMRI_gradient_0001:=1 0 0\n",
            "measurement frame: ",
            "type: float\n");
    folder.copy("b.nhdr", image, ImageRole.MASK);
    assertThat(folder.text("b.nhdr"))
        .contains("sizes: 5 4 3\n", "site:=Oslo\n", "type: unsigned char\n")
        .doesNotContain("DWMRI");
  }

  @Test
  void mghKeepsItsHeaderAndFooterToTheByte() throws IOException {
    byte[] sample = ImageFolder.sampleBytes("nibabel-series.mgh");
    byte[] tagged =
        ByteBuffer.allocate(sample.length + 16).put(sample).putInt(3).putLong(4).putInt(7).array();
    Image image = Images.read(folder, folder.source.put("a.mgh", tagged));
    folder.save("b.mgh", image, ImageRole.CORRECTED, OutputType.SAME);
    assertThat(folder.bytes("b.mgh")).isEqualTo(tagged);
    assertThat(
            Geometry.of(folder.copy("c.nii", image, ImageRole.CORRECTED).header()).frameSeconds())
        .isCloseTo(2.3, within(1e-6));
  }

  @Test
  void aDetachedHeaderListsItsDataFile() throws IOException {
    assertThat(Images.files(folder, folder.sample("teem.nhdr")))
        .map(Location::name)
        .containsExactly("teem.nhdr", "teem.raw.gz");
    assertThat(Images.files(folder, folder.sample("itk-zlib.mhd")))
        .map(Location::name)
        .containsExactly("itk-zlib.mhd", "itk-zlib.zraw");
    assertThat(Images.files(folder, folder.sample("itk.mha"))).hasSize(1);
  }

  @Test
  void readsTheTiffSamplesThatTheJdkDoesNot() throws IOException {
    assertThat(folder.readSample("float16.tif").frames().get(0).voxels())
        .containsExactly(0, -1.5f, 65504, 0x1p-24f, Float.POSITIVE_INFINITY);
    for (var sample :
        Map.of(
                "uint32.tif",
                new float[] {0, 1, 0x1p31f, 4e9f, 7},
                "int8.tif",
                new float[] {0, -1, -128, 127, 7})
            .entrySet()) {
      Image copy = folder.copy("copy.tif", folder.readSample(sample.getKey()), ImageRole.CORRECTED);
      assertThat(copy.frames().get(0).voxels()).containsExactly(sample.getValue());
    }
    assertThat(folder.readSample("imagej.tif").header().grid().nz()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({
    "imagej-one-directory.tif,a directory for each",
    "tifffile-one-directory.tif,a directory for each",
    "imagej-hyperstack.tif,hyperstack",
    "uint64.tif,64-bit"
  })
  void refusesTiffsThatWouldBeMisread(String name, String cause) {
    assertThatThrownBy(() -> folder.readSample(name))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(name, cause);
  }
}
