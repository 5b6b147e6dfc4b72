package org.unshade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.Scans;
import org.unshade.io.Location;
import org.unshade.io.image.Images;
import org.unshade.io.store.LocalStore;
import org.unshade.volume.Volume;

/** A map keeps its values by every route in, while the scans beside it are corrected. */
class QuantitativeMapsTest extends CommandTestBase {
  private static final Volume MAP = Scans.head(4);

  @ParameterizedTest
  @CsvSource({
    "list.csv --standardize, b, a",
    "in/a.nii.gz dwi_ADC.nii --normalize=zscore --field=ball.nii, dwi_ADC, a",
    "task/imagesTr --channels --standardize, case_0001, case_0000",
    "nnunet/imagesTr --standardize, case_0001, case_0000"
  })
  void aMapThatIsNamedAsOneKeepsItsValues(String arguments, String map, String scan)
      throws IOException {
    Scans.write(folder.resolve("b.nii"), MAP);
    Scans.write(folder.resolve("dwi_ADC.nii"), MAP);
    Scans.write(folder.resolve("ball.nii"), Scans.constant(Scans.GRID, 2));
    Files.writeString(
        folder.resolve("list.csv"), "id,image,contrast\na,in/a.nii.gz,T1w\nb,b.nii,T1 map\n");
    writeDecathlon();
    Scans.write(folder.resolve("nnunet/imagesTr/case_0000.nii"), Scans.head(0));
    Scans.write(folder.resolve("nnunet/imagesTr/case_0001.nii"), MAP);
    Files.writeString(
        folder.resolve("nnunet/dataset.json"),
        "{\"channel_names\": {\"0\": \"T2\", \"1\": \"adc\"}}");

    assertThat(expect(0, (Object[]) ("correct " + arguments + " out").split(" ", -1)).err())
        .contains("--fit-maps");

    assertThat(voxels(map)).isEqualTo(MAP.voxels());
    assertThat(voxels(scan)).isNotEqualTo(Scans.head(0).voxels());
  }

  @Test
  void aMapWithinASeriesKeepsItsValuesAndStaysOutOfTheFit() throws IOException {
    writeDecathlon();

    expect(0, "correct", "task/imagesTr", out);
    expect(0, "correct", "in/a.nii.gz", "alone.nii");

    assertThat(
            Images.read(new LocalStore(), Location.local(out.resolve("case_corrected.nii.gz")))
                .frames())
        .map(Volume::voxels)
        .containsExactly(Scans.read(folder.resolve("alone.nii")).voxels(), MAP.voxels());
  }

  @Test
  void aMapAloneNeedsNoModelAndIsCorrectedOnlyOnRequest() throws IOException {
    Path map = Scans.write(folder.resolve("maps/p1_T1map.nii"), MAP);

    expect(0, "correct", "maps", out, "--standardize");
    expect(0, "correct", map, "kept.nii");
    expect(0, "correct", map, "fitted.nii", "--fit-maps");

    assertThat(voxels("p1_T1map"))
        .isEqualTo(MAP.voxels())
        .isEqualTo(Scans.read(folder.resolve("kept.nii")).voxels())
        .isNotEqualTo(Scans.read(folder.resolve("fitted.nii")).voxels());
  }

  private void writeDecathlon() throws IOException {
    Scans.writeSeries(folder.resolve("task/imagesTr/case.nii"), Scans.head(0), MAP);
    Files.writeString(
        folder.resolve("task/dataset.json"), "{\"modality\": {\"0\": \"T2\", \"1\": \"ADC\"}}");
  }

  private float[] voxels(String id) {
    return Scans.read(out.resolve(id + "_corrected.nii.gz")).voxels();
  }
}
