package org.unshade.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.Outputs;
import org.unshade.Scans;
import org.unshade.io.Location;
import org.unshade.io.image.Images;
import org.unshade.io.store.LocalStore;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.standardize.Cohorts;
import org.unshade.volume.Grid;
import org.unshade.volume.Volume;

class RelatedVolumesTest extends CommandTestBase {
  private static final Phantom HEAD = Phantom.of(1, Protocol.of(Contrast.T1W, 4, 2, 30));
  private static final Volume OTHER =
      Cohorts.mapped(
          Phantom.of(2, Protocol.of(Contrast.T1W, 4, 2, 30)).image(),
          value -> Math.pow(value, 1.3));

  /** What a later echo keeps of the first: half of white matter, and 0.7 of the rest. */
  private static Volume decayed() {
    float[] voxels = HEAD.image().voxels().clone();
    IntStream.range(0, voxels.length)
        .forEach(i -> voxels[i] *= HEAD.labels().voxels()[i] == Cohorts.WHITE ? 0.5f : 0.7f);
    return new Volume(HEAD.image().grid(), voxels);
  }

  private static void assertKeepTheirRatio(Volume first, Volume second) {
    float[] echo = decayed().voxels();
    for (int i = 0; i < echo.length; i += 7) {
      assertThat(second.voxels()[i] / first.voxels()[i])
          .isCloseTo(echo[i] / HEAD.image().voxels()[i], withinPercentage(0.001));
    }
  }

  private static float white(Path file) {
    return Cohorts.median(Scans.read(file), HEAD.labels(), Cohorts.WHITE);
  }

  @Test
  void theVolumesOfAnAcquisitionShareOneFieldAndOneGainOnlyIfAFlagNamesTheirColumn()
      throws IOException {
    Scans.write(in.resolve("a.nii.gz"), Cohorts.mapped(HEAD.image(), value -> value * 4));
    Scans.write(in.resolve("b.nii.gz"), Cohorts.mapped(decayed(), value -> value * 4));
    Scans.write(in.resolve("c.nii.gz"), OTHER);
    Path manifest =
        Files.writeString(
            in.resolve("list.csv"),
            "image,Series,field\na.nii.gz,1,3T\nb.nii.gz,1,3T\nc.nii.gz,n/a,3T\n");

    expect(0, "correct", manifest, out, "--standardize", "--acquisition-column", "series");
    expect(0, "correct", manifest, "apart", "--standardize");

    assertKeepTheirRatio(
        Scans.read(out.resolve("a_corrected.nii.gz")),
        Scans.read(out.resolve("b_corrected.nii.gz")));
    assertThat(white(out.resolve("a_corrected.nii.gz"))).isCloseTo(1000, withinPercentage(10));
    assertThat(Outputs.column(out, "field_from")).containsExactly(null, "a", null);
    assertThat(Outputs.column(folder.resolve("apart"), "field_from")).containsOnlyNulls();
  }

  @Test
  void aSeriesGetsAGainAndKeepsItsSidecarsAndItsChannelsCanBeScans() throws IOException {
    Path series = Scans.writeSeries(folder.resolve("set/images/dwi.nii"), HEAD.image(), decayed());
    Scans.writeSeries(folder.resolve("set/images/dwi2.nii"), OTHER, OTHER);
    Files.writeString(series.resolveSibling("dwi.bval"), "0 1000\n");
    Files.writeString(
        folder.resolve("set/dataset.json"), "{\"modality\": {\"0\": \"T1w\", \"1\": \"t1gd\"}}");

    expect(0, "correct", "set/images", out, "--standardize");
    expect(0, "correct", "set/images", "channels", "--channels", "--method=none");
    expect(0, "correct", series, "one.nii");

    List<Volume> frames =
        Images.read(new LocalStore(), Location.local(out.resolve("dwi_corrected.nii.gz"))).frames();
    assertKeepTheirRatio(frames.get(0), frames.get(1));
    assertThat(List.of(out.resolve("dwi_corrected.bval"), folder.resolve("one.bval")))
        .allSatisfy(file -> assertThat(file).hasContent("0 1000"));
    assertThat(Scans.read(folder.resolve("channels/dwi_0001_corrected.nii.gz")).voxels())
        .isEqualTo(decayed().voxels());
    assertThat(Outputs.column(folder.resolve("channels"), "contrast"))
        .containsExactly("T1w", "T1GD", "T1w", "T1GD");
  }

  @Test
  void aLesionThatGrowsBetweenVisitsMovesTheRestByUnderOnePercent() throws IOException {
    for (int visit = 1; visit <= 2; visit++) {
      Protocol protocol = new Protocol(Contrast.T1W, 4, 2, 30, 700.0 * visit, 1, 0, 16.0 * visit);
      Scans.write(
          folder.resolve("visits/sub-1_ses-" + visit + "_T1w.nii"),
          Phantom.of(1, protocol).image());
    }

    expect(0, "correct", "visits", out, "--longitudinal");

    // A larger lesion at the same place covers the rim of both.
    Volume healthy = Phantom.of(1, Protocol.of(Contrast.T1W, 4, 2, 30).with(0, 40)).labels();
    for (int tissue : new int[] {Cohorts.GREY, Cohorts.WHITE}) {
      assertThat(
              Cohorts.median(
                  Scans.read(out.resolve("sub-1_ses-2_T1w_corrected.nii.gz")), healthy, tissue))
          .isCloseTo(
              Cohorts.median(
                  Scans.read(out.resolve("sub-1_ses-1_T1w_corrected.nii.gz")), healthy, tissue),
              withinPercentage(1));
    }
  }

  @Test
  void aSavedFieldIsAppliedOnItsOwnGridAndOnAnother() throws IOException {
    Grid coarse = new Grid(19, 21, 17, 10, 10, 10);
    float[] gains = new float[coarse.count()];
    IntStream.range(0, gains.length).forEach(i -> gains[i] = 1 + 0.02f * (i % coarse.nx()));
    Scans.write(folder.resolve("coarse.nii"), new Volume(coarse, gains));
    Files.writeString(in.resolve("list.csv"), "image,gain\na.nii.gz,../coarse.nii\n");
    expect(0, "correct", in.resolve("a.nii.gz"), "fitted.nii", "--save-field");

    expect(0, "correct", in.resolve("a.nii.gz"), "again.nii", "--field", "fitted_field.nii");
    assertThat(expect(0, "correct", in.resolve("list.csv"), out, "--field-column=gain").err())
        .contains("resampled");

    assertThat(Scans.read(folder.resolve("again.nii")).voxels())
        .isEqualTo(Scans.read(folder.resolve("fitted.nii")).voxels());
    int voxel = Scans.GRID.index(15, 20, 16);
    assertThat(Scans.read(out.resolve("a_corrected.nii.gz")).voxels()[voxel])
        .isCloseTo(Scans.head(0).voxels()[voxel] / 1.15f, withinPercentage(0.001));
  }

  @Test
  void aRatioImageGetsNoFieldUnlessOneIsAskedFor() throws IOException {
    Path scan = Scans.write(folder.resolve("sub-1_UNIT1.nii"), HEAD.image());

    assertThat(expect(0, "correct", scan, "kept.nii").err()).contains("--fit-unit1");
    expect(0, "correct", scan, "fitted.nii", "--fit-unit1");

    assertThat(Scans.read(folder.resolve("kept.nii")).voxels())
        .isEqualTo(HEAD.image().voxels())
        .isNotEqualTo(Scans.read(folder.resolve("fitted.nii")).voxels());
  }

  @ParameterizedTest
  @ValueSource(strings = {"levels", "anchors", "deciles"})
  void aReferenceLendsItsUnit(String rule) throws IOException {
    Scans.write(folder.resolve("reference.nii"), Cohorts.mapped(HEAD.image(), value -> value / 50));
    Scans.write(
        folder.resolve("scan.nii"), Cohorts.mapped(HEAD.image(), value -> Math.pow(value, 1.3)));

    expect(
        0,
        "correct",
        "scan.nii",
        "matched.nii",
        "--reference",
        "reference.nii",
        "--landmarks",
        rule);
    expect(0, "correct", "reference.nii", "even.nii");

    assertThat(white(folder.resolve("matched.nii")))
        .isCloseTo(white(folder.resolve("even.nii")), withinPercentage(1.5));
  }

  @Test
  void scansOfDifferentKindsAreNotPooledInSilence() throws IOException {
    Scans.write(folder.resolve("mixed/first.nii"), HEAD.image());
    Scans.write(folder.resolve("mixed/second.nii"), OTHER);
    assertThat(expect(0, "train", "mixed", "alike.json").err()).isEmpty();
    Scans.write(
        folder.resolve("mixed/third.nii"),
        Phantom.of(1, Protocol.of(Contrast.T2W, 4, 2, 30)).image());

    assertThat(expect(0, "correct", "mixed", out, "--standardize").err())
        .contains("2 clearly different kinds: first, second | third");
    assertThat(Outputs.column(out, "flags").get(2)).contains("Fits its model badly");
  }
}
