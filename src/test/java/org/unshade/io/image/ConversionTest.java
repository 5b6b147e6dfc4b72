package org.unshade.io.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.io.Location;
import org.unshade.io.image.nifti.NiftiLayout;
import org.unshade.io.image.shared.Geometry;
import org.unshade.io.image.shared.Image;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.io.image.shared.ImageRole;
import org.unshade.io.image.shared.OutputFormat;
import org.unshade.io.image.shared.VolumeHeader;
import org.unshade.io.image.shared.VoxelType;
import org.unshade.settings.InputException;
import org.unshade.volume.Affine;
import org.unshade.volume.Grid;
import org.unshade.volume.Volume;

class ConversionTest {
  private static final List<String> ENDINGS = OutputFormat.endings();

  @Property(tries = 300, seed = "1")
  void anyChainOfFormatsKeepsValuesAndPosition(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int[] sizes = random.ints(3, 1, 6).toArray();
    Geometry geometry = new Geometry(sizes, 1 + random.nextInt(3), false, affine(random), true, 0);
    ImageHeader header =
        new VolumeHeader(OutputFormat.NIFTI, VoxelType.FLOAT32, false, geometry, new byte[0]);
    List<Volume> frames =
        Stream.generate(() -> noise(header.grid(), random)).limit(header.frames()).toList();
    Image image = new Image(header, frames);
    for (int step = 0; step < 3; step++) {
      image =
          new ImageFolder()
              .copy("a" + ENDINGS.get(random.nextInt(ENDINGS.size())), image, ImageRole.CORRECTED);
      assertThat(image.frames())
          .map(Volume::voxels)
          .containsExactlyElementsOf(frames.stream().map(Volume::voxels).toList());
      assertThat(image.header().affine().entries())
          .containsExactly(header.affine().entries(), within(5e-5));
      assertThat(image.header().conflictingQform()).isEmpty();
    }
  }

  private static Volume noise(Grid grid, Random random) {
    float[] voxels = new float[grid.count()];
    for (int i = 0; i < voxels.length; i++) {
      voxels[i] = (float) random.nextGaussian();
    }
    return new Volume(grid, voxels);
  }

  /** Turned by any angle or by nearly right ones, mirrored or not, and sometimes sheared. */
  private static Affine affine(Random random) {
    double[] entries = new double[12];
    for (int axis = 0; axis < 3; axis++) {
      entries[5 * axis] = random.nextDouble(0.3, 5) * (random.nextBoolean() ? 1 : -1);
      entries[4 * axis + 3] = random.nextDouble(-100, 100);
    }
    entries[1] = random.nextInt(5) == 0 ? 0.2 : 0;
    Affine affine = new Affine(entries);
    boolean oblique = random.nextBoolean();
    for (int axis = 0; axis < 3; axis++) {
      double angle = Math.PI / 2 * random.nextInt(4) + random.nextDouble(oblique ? 2 : 1e-3);
      double c = Math.cos(angle);
      double s = Math.sin(angle);
      affine = new Affine(new double[] {0, 0, 1, 0, c, -s, 0, 0, s, c, 0, 0}).after(affine);
    }
    return affine;
  }

  @Test
  void interleavesASeriesThatIsLargerThanOneBlock() throws IOException {
    Grid grid = new Grid(100, 100, 41, 1, 1, 1);
    String text =
        "NRRD0004|type: uchar|dimension: 4|sizes: 3 100 100 41|kinds: list space space space|encoding: raw||";
    ImageFolder folder = new ImageFolder();
    ImageHeader header = folder.readText("a.nrrd", text + "x".repeat(3 * grid.count())).header();
    Random random = new Random(1);
    Image image = new Image(header, Stream.generate(() -> noise(grid, random)).limit(3).toList());
    Image copy = folder.copy("b.nrrd", image, ImageRole.CORRECTED);
    for (int frame = 0; frame < 3; frame++) {
      assertThat(
              Arrays.mismatch(
                  copy.frames().get(frame).voxels(), image.frames().get(frame).voxels()))
          .isEqualTo(-1);
    }
  }

  @ParameterizedTest
  @CsvSource({"a.nhdr,a.raw.gz", "LIST 1.MHD,LIST 1.raw", "\u00e9.mhd,\u00e9.raw"})
  void writesTheDataFileBeforeItsHeader(String name, String data) throws IOException {
    ImageFolder folder = new ImageFolder();
    folder.copy(name, folder.readSample("itk.mha"), ImageRole.CORRECTED);
    assertThat(folder.written).containsExactly(data, name);
    Location file = ImageFolder.at(name);
    assertThat(ImageWriter.files(file)).hasSize(2).isEqualTo(Images.files(folder, file));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.mnc", "a.img", "a.png", "a.tif", "5%d.nhdr"})
  void refusesANameBeforeWritingAnything(String name) throws IOException {
    ImageFolder folder = new ImageFolder();
    Image image = folder.readSample("itk.mha");
    assertThatThrownBy(() -> folder.copy(name, image, ImageRole.CORRECTED))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(name.substring(0, 2));
    assertThat(folder.written).isEmpty();
  }

  @Test
  void findsAQformThatContradictsTheSform() throws IOException {
    ImageFolder folder = new ImageFolder();
    folder.copy("a.nii", folder.readSample("itk.mha"), ImageRole.CORRECTED);
    ByteBuffer file = NiftiLayout.littleEndian(folder.bytes("a.nii")).putFloat(292, 11);
    ImageHeader moved = Images.readHeader(folder, folder.source.put("b.nii", Niftis.bytes(file)));
    assertThat(moved.conflictingQform().orElseThrow().entries())
        .containsExactly(ImageFolder.AFFINE, within(1e-5));
    folder.source.put("c.nii", Niftis.bytes(file.putShort(252, (short) 0)));
    assertThat(folder.image("c.nii").header().conflictingQform()).isEmpty();
  }
}
