package org.unshade.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.unshade.standardize.Cohorts.DEFAULT;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.unshade.Scans;
import org.unshade.settings.InputException;
import org.unshade.standardize.CohortModel;
import org.unshade.standardize.CohortStatistics;
import org.unshade.standardize.ScaleRule;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

class ModelFileTest {
  private static final Mask BALL = Mask.positive(Scans.ball(0.9));
  private static final String ODD_SITE = "St \"Jürgen\" \\ <b>";

  @Test
  void modelsMergedInAnyOrderHaveTheBytesOfOneTrainedTogether() throws IOException {
    List<CohortStatistics> volumes =
        new ArrayList<>(IntStream.range(0, 6).mapToObj(ModelFileTest::volume).toList());
    String together = text(merged(volumes));
    Random random = new Random(1);
    for (int cut = 1; cut < 6; cut += 2) {
      Collections.shuffle(volumes, random);
      CohortModel here = read(text(merged(volumes.subList(0, cut))));
      CohortModel there = read(text(merged(volumes.subList(cut, 6))));
      assertThat(text(CohortModel.of(there.statistics().merge(here.statistics()))))
          .isEqualTo(together);
    }
    assertThat(read(together).statistics().contrasts().get("T1w").sites())
        .isEqualTo(Map.of("", 1L, ODD_SITE, 2L));
  }

  @ParameterizedTest
  @EnumSource(ScaleRule.LandmarkSet.class)
  void whateverIsWrittenIsReadBack(ScaleRule.LandmarkSet kind) throws IOException {
    ScaleRule rule = new ScaleRule(kind, 0, 99.8, 0, 0.5);
    Volume voxel = Scans.constant(new Grid(1, 1, 1, 1, 1, 1), 7);
    for (Volume image : List.of(Scans.head(0), Scans.ball(0.9), voxel)) {
      CohortModel model =
          CohortModel.of(CohortStatistics.of(rule, "", "", image, Mask.positive(image), true));
      assertThat(read(text(model)))
          .usingRecursiveComparison()
          .ignoringFieldsMatchingRegexes(rule.isAnchored() ? "" : ".*\\.(organL|l)evels")
          .isEqualTo(model);
    }
  }

  @Test
  void readsVersion1AsStoredAndMergesIt() throws IOException {
    CohortModel model = read(version1());
    assertThat(model.rule())
        .isEqualTo(new ScaleRule(ScaleRule.LandmarkSet.TISSUE, 1, 99, 100, 1000));
    assertThat(model.contrast("T1w").alpha()).isEqualTo(0.6179727);
    assertThat(model.contrast("T1w").standardScale()[5]).isEqualTo(720.0474);
    assertThat(model.statistics().merge(volume(model.rule(), 0)).volumes()).isEqualTo(3);
  }

  @Test
  void version1IsWrittenAsItWas() throws IOException {
    assertThat(text(read(version1()))).isEqualTo(version1());
  }

  @ParameterizedTest
  @CsvSource({"2, ANCHORS", "3, LEVELS"})
  void laterVersionsAreReadAsStoredAndMerge(int version, ScaleRule.LandmarkSet kind)
      throws IOException {
    try (InputStream in = ModelFileTest.class.getResourceAsStream("model-v" + version + ".json")) {
      String stored = new String(in.readAllBytes(), UTF_8);
      CohortModel model = read(stored);

      assertThat(text(model)).isEqualTo(stored).contains("\"format_version\" : " + version);
      assertThat(model.rule().kind()).isEqualTo(kind);
      assertThat(model.contrast("T1w").anchors().brighter()).isEqualTo(1000);
      assertThat(text(CohortModel.of(model.statistics().merge(volume(model.rule(), 0)))))
          .contains("\"format_version\" : " + version)
          .isNotEqualTo(stored);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"format_version\" : 1|\"format_version\" : 4|format version 4, and this Unshade reads up to 3",
        "unshade-model|other|is not a cohort model",
        "\"format_version\" : 1|\"format_version\" : \"1\"|/format_version is not valid",
        "\"alpha\"|\"beta\"|/contrasts/T1w/gradients/alpha is missing",
        "\"tissue\"|\"median\"|/rule is not valid",
        "proportional|clamped|/rule is not valid",
        "[ 100.0,|[ 2000.0,|/contrasts/T1w/standard_scale is not valid",
        "[ 100.0,|[|/contrasts/T1w/standard_scale is not valid",
        "\"volumes\" : 2|\"volumes\" : 3|/contrasts/T1w/volumes is not valid",
        "\"places\" : [ 0,|\"places\" : [ -5,|/contrasts/T1w/sums is not valid",
        "\"profile\"|\"sums\"|is damaged"
      })
  void namesWhatIsWrongWithAFile(String right, String wrong, String message) throws IOException {
    String text = version1().replace(right, wrong);
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("m.json", message);
  }

  @Test
  void refusesAFileCutAnywhereOrNotText() throws IOException {
    String whole = version1().strip();
    for (int length = 0; length < whole.length(); length += 97) {
      String part = whole.substring(0, length);
      assertThatThrownBy(() -> read(part)).isInstanceOf(InputException.class);
    }
    byte[] binary = {0, 0, 0, 92, -1, -2, -3, -4};
    assertThatThrownBy(() -> ModelFile.read(new ByteArrayInputStream(binary), "m.json"))
        .isInstanceOf(InputException.class);
  }

  private static CohortStatistics volume(int seed) {
    return volume(DEFAULT, seed);
  }

  private static CohortStatistics volume(ScaleRule rule, int seed) {
    String contrast = seed % 2 == 0 ? "T1w" : "FLAIR";
    return CohortStatistics.of(
        rule, contrast, seed < 2 ? "" : ODD_SITE, Scans.head(seed), BALL, seed % 3 == 0);
  }

  private static CohortModel merged(List<CohortStatistics> volumes) {
    return CohortModel.of(
        volumes.stream().reduce(CohortStatistics.empty(DEFAULT), CohortStatistics::merge));
  }

  private static String version1() throws IOException {
    try (InputStream in = ModelFileTest.class.getResourceAsStream("model-v1.json")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static String text(CohortModel model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ModelFile.write(model, out);
    return out.toString(UTF_8);
  }

  private static CohortModel read(String text) throws IOException {
    return ModelFile.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "m.json");
  }
}
