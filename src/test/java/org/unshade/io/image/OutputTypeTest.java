package org.unshade.io.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.io.image.mgh.MghFormat;
import org.unshade.io.image.nrrd.NrrdSyntax;
import org.unshade.io.image.raster.RasterHeader;
import org.unshade.io.image.shared.Image;
import org.unshade.io.image.shared.ImageRole;
import org.unshade.io.image.shared.OutputType;
import org.unshade.io.image.shared.VoxelType;
import org.unshade.volume.Grid;
import org.unshade.volume.Volume;

class OutputTypeTest {
  private final ImageFolder folder = new ImageFolder();

  private static Image row(float... values) {
    Grid grid = new Grid(values.length, 1, 1, 1, 1, 1);
    return new Image(ImageHeaders.of(grid), List.of(new Volume(grid, values)));
  }

  /** Some values, and then 200 voxels of tissue. */
  private static Image amid(float tissue, float... first) {
    float[] values = Arrays.copyOf(first, first.length + 200);
    Arrays.fill(values, first.length, values.length, tissue);
    return row(values);
  }

  @ParameterizedTest
  @CsvSource({
    "a.mgz, UINT8, 1000, 0, clip 100% of its tissue; ask for int16",
    "a.nrrd, UINT16, -50, 0, clip 100% of its tissue; ask for int16",
    "a.mha, INT16, 90000, 0, clip 100% of its tissue; ask for float32",
    "a.mgz, INT16, 1.5, 900, about 2 levels; ask for float32",
    "a.nii, UINT8, 100.5, 30000, about 1 levels; ask for int16"
  })
  void aTypeThatWouldRuinTheTissueIsRefusedAndAnotherNamed(
      String name, OutputType type, float tissue, float hotVoxel, String words) {
    assertThatThrownBy(() -> folder.save(name, amid(tissue, hotVoxel), ImageRole.CORRECTED, type))
        .hasMessageContainingAll(name, words);
    assertThat(folder.written).isEmpty();
  }

  private float[] voxels(String name) {
    return folder.image(name).frames().get(0).voxels();
  }

  private VoxelType type(String name) {
    return CodingChoice.storedType(folder.image(name).header());
  }

  @Property(tries = 300, seed = "1")
  void aSlopeClipsNothingAndKeepsZero(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    OutputType type =
        List.of(OutputType.INT16, OutputType.UINT16, OutputType.UINT8).get(random.nextInt(3));
    double scale = Math.pow(10, random.nextInt(-20, 20));
    double least = random.nextBoolean() ? 0 : -random.nextDouble(1.2);
    float[] values = new float[20];
    for (int i = 1; i < values.length; i++) {
      values[i] = (float) (scale * (least + random.nextDouble()));
    }
    assertThat(folder.save("a.nii", row(values), ImageRole.CORRECTED, type)).isZero();
    float step = (float) (1.2 * scale / (type == OutputType.UINT8 ? 250 : 32000));
    assertThat(voxels("a.nii")).startsWith(0).containsExactly(values, within(0.51f * step));
    assertThat(type("a.nii").name()).isEqualTo(type.name());
  }

  @Test
  void wholeNumbersThatFitNeedNoSlope() throws IOException {
    assertThat(folder.save("a.nii", row(-3, 900, Float.NaN), ImageRole.CORRECTED, OutputType.INT16))
        .isOne();
    assertThat(voxels("a.nii")).containsExactly(-3, 900, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.nrrd", "a.nhdr", "a.mha", "a.mhd", "a.mgz"})
  void withoutASlopeValuesAreRoundedAndClipped(String name) throws IOException {
    assertThat(
            folder.save(
                name, amid(100, -2, 7.6f, 255.4f, 300), ImageRole.CORRECTED, OutputType.UINT8))
        .isEqualTo(2);
    assertThat(voxels(name)).startsWith(0, 8, 255, 255, 100);
    assertThatThrownBy(
            () -> folder.save(name, row(0.2f, 0.9f), ImageRole.CORRECTED, OutputType.INT16))
        .hasMessageContainingAll(name, "float32");
  }

  @ParameterizedTest
  @EnumSource(VoxelType.class)
  void sameIsTheStoredType(VoxelType stored) throws IOException {
    String header = "NRRD0004|type: %s|dimension: 2|sizes: 2 1|encoding: text||3 127";
    Image image = folder.readText("in.nrrd", header.formatted(NrrdSyntax.spellings(stored).get(0)));
    for (String name : List.of("a.nii", "a.nrrd", "a.mha", "a.mgh")) {
      folder.save(name, image, ImageRole.CORRECTED, OutputType.SAME);
      assertThat(type(name)).isEqualTo(name.equals("a.mgh") ? MghFormat.nearest(stored) : stored);
      assertThat(voxels(name)).containsExactly(3, 127);
    }
  }

  @Test
  void scaledIntegersStayIntegersOnlyWhereThereIsASlope() throws IOException {
    Image image = folder.readSample("minc1.mnc");
    folder.save("a.nii", image, ImageRole.CORRECTED, OutputType.SAME);
    folder.save("a.nrrd", folder.image("a.nii"), ImageRole.CORRECTED, OutputType.SAME);
    assertThat(List.of(type("a.nii"), type("a.nrrd")))
        .containsExactly(VoxelType.INT16, VoxelType.FLOAT32);
  }

  @Test
  void fieldsAndMasksKeepTheirTypes() throws IOException {
    folder.save("field.nrrd", row(0.5f), ImageRole.FIELD, OutputType.INT16);
    folder.save("mask.nii", row(1), ImageRole.MASK, OutputType.INT16);
    assertThat(List.of(type("field.nrrd"), type("mask.nii")))
        .containsExactly(VoxelType.FLOAT32, VoxelType.UINT8);
  }

  @Test
  void aPictureTakesATypeThatItsFormatHas() throws IOException {
    Image png = new Image(new RasterHeader(true, VoxelType.UINT8, 1, 1, 1), row(300).frames());
    assertThatThrownBy(() -> folder.save("a.png", png, ImageRole.CORRECTED, OutputType.DEFAULT))
        .hasMessageContainingAll("clip", "uint16");
    folder.save("a.png", png, ImageRole.CORRECTED, OutputType.UINT16);
    assertThat(voxels("a.png")).containsExactly(300);
    assertThatThrownBy(() -> folder.save("a.png", png, ImageRole.CORRECTED, OutputType.FLOAT32))
        .hasMessageContaining("cannot hold float32");
  }
}
