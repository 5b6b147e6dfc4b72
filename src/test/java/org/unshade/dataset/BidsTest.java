package org.unshade.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.unshade.io.MemorySource.ROOT;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.unshade.dataset.input.Input;

class BidsTest extends Finding {
  private static final String FIRST = "sub-01/anat/sub-01_T1w";
  private static final String SECOND = "sub-02/ses-a/anat/sub-02_ses-a_acq-x_";

  BidsTest() {
    source.put("my b/participants.tsv", "participant_id\tSite\nsub-01\tOslo\nsub-02\tn/a\n");
    source.put(
        "my b/T1w.json", "{\"EchoTime\": 1, \"FlipAngle\": 9, \"InstitutionName\": \"Bern\"}");
    source.put("my b/" + FIRST + ".json", "{\"EchoTime\": 2}");
    for (String path :
        List.of(
            "dataset_description.json",
            FIRST + ".nii.gz",
            SECOND + "T1w.nii",
            SECOND + "FLAIR.nii",
            SECOND + "part-phase_T1w.nii",
            SECOND + "T1map.nii",
            SECOND + "defacemask.nii",
            "sub-01/func/sub-01_task-a_bold.nii",
            "sourcedata/" + FIRST + ".nii",
            "derivatives/x/" + FIRST + ".nii")) {
      source.touch("my b/" + path);
    }
  }

  private static JsonNode json(byte[] bytes) throws IOException {
    return new ObjectMapper().readTree(bytes);
  }

  @Test
  void takesTheRawWeightedScansWithTheirContrastAndSite() {
    Cohort cohort = find(ALL, "my b");
    assertThat(ids(cohort)).containsExactly(FIRST, SECOND + "FLAIR", SECOND + "T1w");
    assertThat(cohort.inputs()).extracting(Input::contrast).containsExactly("T1w", "FLAIR", "T1w");
    assertThat(cohort.inputs()).extracting(Input::site).containsExactly("Oslo", "", "Bern");
  }

  @Test
  void selectsParticipantsAndContrasts() {
    assertThat(ids(find(selection(List.of("02"), List.of("t1w"), null, Map.of()), "my b")))
        .containsExactly(SECOND + "T1w");
    assertRefused(selection(List.of("sub-01", "03"), List.of(), null, Map.of()), "my b", "sub-03");
  }

  @Test
  void namesKeepEveryEntityAndTellContrastsApart() {
    Input input = find(ALL, "my b").inputs().get(1);
    assertThat(input.outputName("corrected", ".nii.gz"))
        .isEqualTo(SECOND + "desc-preproc_FLAIR.nii.gz");
    assertThat(input.outputName("mask", ".nii.gz")).isEqualTo(SECOND + "desc-FLAIR_mask.nii.gz");
  }

  @Test
  void sidecarsInheritAndPointToTheLinkedDataset() throws IOException {
    Cohort cohort = find(ALL, "my b");
    Map<String, byte[]> sidecars =
        cohort.inputs().get(0).bids().outputSidecars(source, List.of("corrected"), fault -> {});
    JsonNode sidecar = json(sidecars.get("sub-01/anat/sub-01_desc-preproc_T1w.json"));
    assertThat(sidecar.get("EchoTime").asInt()).isEqualTo(2);
    assertThat(sidecar.get("FlipAngle").asInt()).isEqualTo(9);
    assertThat(sidecar.get("SkullStripped").asText()).isEqualTo("false");
    assertThat(sidecar.at("/Sources/0").asText()).isEqualTo("bids:raw:" + FIRST + ".nii.gz");
    JsonNode description = json(cohort.datasetFiles("1.2").get("dataset_description.json"));
    assertThat(description.at("/DatasetLinks/raw").asText()).isEqualTo("hdfs://store/my%20b");
    assertThat(description.at("/GeneratedBy/0/Version").asText()).isEqualTo("1.2");
  }

  @Test
  void aBrokenSidecarIsOnlyAWarning() {
    source.put("my b/" + SECOND + "FLAIR.json", "{oops");
    assertThat(find(ALL, "my b").warnings())
        .anyMatch(line -> line.contains("FLAIR.json is not valid JSON"));
  }

  @Test
  void findsMasksInDerivativesButNotThoseInAnotherSpace() {
    List<String> masks =
        List.of(
            "m/sub-01/anat/sub-01_desc-brain_mask.nii.gz",
            "m/" + SECOND + "FLAIR_seg-manual.nii.gz",
            "m/" + SECOND + "desc-T1w_mask.nii.gz");
    masks.forEach(source::touch);
    source.touch(
        "m/sub-01/anat/sub-01_space-MNI_desc-brain_mask.nii.gz",
        "m/sub-01/anat/sub-01_desc-preproc_T1w.nii.gz",
        "m/sub-01/anat/sub-01_dseg.nii.gz");
    assertThat(masks("my b", "m")).isEqualTo(masks);
  }

  @Test
  void theDatasetItselfCannotBeTheOutput() {
    assertThatThrownBy(() -> Inputs.find(source, ROOT, List.of("my b"), ALL, ROOT.child("my b")))
        .hasMessageContaining("overwrite");
  }
}
