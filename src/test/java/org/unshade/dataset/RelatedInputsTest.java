package org.unshade.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.unshade.io.MemorySource.ROOT;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.dataset.bids.BidsFilter;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.input.Relations;
import org.unshade.dataset.input.Selection;
import org.unshade.dataset.related.Grouping;

class RelatedInputsTest extends Finding {
  private List<Input> study(Selection selection, String... names) {
    source.touch("study/dataset_description.json");
    for (String name : names) {
      source.touch(
          "study/sub-1/"
              + (name.startsWith("ses-") ? name.substring(0, 5) + "/" : "")
              + "anat/sub-1_"
              + name
              + ".nii.gz");
    }
    return find(selection, "study").inputs();
  }

  private static String name(Input input) {
    return input.id().substring(input.id().indexOf("sub-1_") + 6);
  }

  @ParameterizedTest
  @CsvSource({
    "echo-2_MEGRE, echo-10_MEGRE, true",
    "echo-1_T1w, echo-2_T1w, true",
    "flip-1_VFA, flip-2_VFA, true",
    "inv-2_part-mag_MP2RAGE, inv-1_part-mag_MP2RAGE, true",
    "acq-MToff_MTS, acq-MTon_MTS, true",
    "acq-PDw_echo-1_flip-1_mt-off_MPM, acq-MTw_echo-1_flip-1_mt-on_MPM, true",
    "run-1_echo-1_MESE, run-2_echo-2_MESE, false",
    "run-1_T1w, run-2_T1w, false",
    "acq-water_T1w, acq-fat_T1w, true",
    "acq-DixonIn_T1w, acq-DixonOpp_T1w, true",
    "acq-a_flip-1_VFA, acq-b_flip-2_VFA, false"
  })
  void anAcquisitionIsLedByTheVolumeWithTheMostSignal(
      String first, String second, boolean together) {
    Map<String, Relations> relations =
        new Grouping(null, false, null, false, false)
            .relate(source, study(ALL, first, second)).stream()
                .collect(Collectors.toMap(RelatedInputsTest::name, Input::relations));

    assertThat(relations.get(first).follows()).isFalse();
    assertThat(relations.get(first).inAcquisition()).isEqualTo(together);
    assertThat(relations.get(second).follows()).isEqualTo(together);
  }

  /** For each file: its leader's place in the list, + and its addend's, M for a map, or else -. */
  @ParameterizedTest
  @CsvSource({
    "t1_dixon_F t1_dixon_W, 1 +0",
    "a_F a_W a_opp a_in, 3 3 3 -",
    "p1_water p1_fat p2_water p2_fat, +1 0 +3 2",
    "WATER_Ax_LAVA FAT_Ax_LAVA, +1 0",
    "liver_opposed_phase liver_in_phase, 1 -",
    "p1/InPhase/img p1/OutPhase/img p2/OutPhase/img, - 0 -",
    "in/dixon_in in/dixon_out, - 0",
    "5_dixon_F 6_dixon_W 9_dixon_F 10_dixon_W, 1 +0 3 +2",
    "p_1_dixon_W_12 p_1_dixon_F_13 p_2_dixon_F_13, +1 0 -",
    "gre_e2 gre_e1 gre_e10 gre_e1_ph, 1 - 1 M",
    "gre gre_e2 other_e2, - 0 -",
    "gre_e1 gre_e2 gre_e1a gre_e2a, - 0 - 2",
    "mouse_e12 mouse_e14, - -",
    "breath_in breath_out, - -",
    "patient_A patient_F patient_W, - - -",
    "sub-F_T1w sub-W_T1w rat_1_F rat_2_W, - - - -",
    "t2_fat_sat t2_water_sat, - -",
    "dwi_ADC p1_T1map dwi_FA dixon_FF T2w_ADCmap, M M M M M",
    "ADC_012_T1w MTR_on psir_real dce_phase1, - - - -"
  })
  void namesTellDixonPartsEchoesAndMaps(String stems, String expected) {
    List<Input> inputs =
        Stream.of(stems.split(" ", -1))
            .map(it -> Input.under(ROOT, ROOT.child(it + ".nii")))
            .toList();
    List<String> ids = inputs.stream().map(Input::id).toList();

    assertThat(new Grouping(null, false, null, false, false).relate(source, inputs))
        .map(Input::relations)
        .map(
            it ->
                it.follows()
                    ? "" + ids.indexOf(it.leader().id())
                    : it.addend() != null
                        ? "+" + ids.indexOf(it.addend().id())
                        : it.maps().all() ? "M" : "-")
        .containsExactly(expected.split(" ", -1));
  }

  @Test
  void aFolderSearchDoesNotTakeDixonsPhasesForPhaseImages() {
    source.touch("d/a_in_phase.nii", "d/a_out_phase.nii", "d/b_phase.nii");
    assertThat(ids("d")).containsExactly("a_in_phase", "a_out_phase");
  }

  @Test
  void aVisitFollowsTheFirstOfItsOwnContrast() {
    List<Input> inputs =
        new Grouping(null, true, null, false, false)
            .relate(source, study(ALL, "ses-1_T1w", "ses-2_FLAIR", "ses-2_T1w", "ses-3_FLAIR"));

    assertThat(inputs)
        .extracting(it -> it.relations().baseline() == null ? "" : name(it.relations().baseline()))
        .containsExactly("", "", "ses-1_T1w", "ses-2_FLAIR");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {"t1w": {"session": "2"}, "bold": {"session": "9"}}  | ses-1_FLAIR ses-2_acq-fast_run-01_T1w
      {"t1w": {"acquisition": null}}                       | ses-1_FLAIR ses-1_T1w
      {"t1w": {"run": [1, 3]}, "flair": {"session": "2"}}  | ses-2_acq-fast_run-01_T1w
      {"t1w": {"acquisition": "*", "suffix": "T1w"}}       | ses-1_FLAIR ses-2_acq-fast_run-01_T1w
      """)
  void aFilterFileChoosesAmongTheScansOfEachSuffix(String json, String kept) {
    BidsFilter filter = BidsFilter.read(source, source.put("filter.json", json));
    Selection selection =
        new Selection(
            List.of(), List.of(), filter, List.of(), null, Map.of(), null, false, null, false);

    assertThat(study(selection, "ses-1_T1w", "ses-1_FLAIR", "ses-2_acq-fast_run-01_T1w"))
        .extracting(RelatedInputsTest::name)
        .containsExactly(kept.split(" ", -1));
  }

  @Test
  void sessionsAreChosenByLabel() {
    Selection selection =
        new Selection(
            List.of(), List.of("2"), null, List.of(), null, Map.of(), null, false, null, false);

    assertThat(study(selection, "ses-1_T1w", "ses-2_T1w"))
        .extracting(RelatedInputsTest::name)
        .containsExactly("ses-2_T1w");
  }

  @ParameterizedTest
  @CsvSource({
    "p1_t1_mprage_sag, T1w",
    "p1_t2_tse_tra, T2w",
    "7_t2_spc_da-fl_sag, FLAIR",
    "t2_tirm_tra_dark-fluid, FLAIR",
    "Sag_FSPGR_BRAVO, T1w",
    "Ax_T2_PROPELLER, T2w",
    "sT1W_3D_TFE, T1w",
    "Ax_T1_FLAIR, T1w",
    "p1_t1_flair, FLAIR",
    "t2_fl2d_tra_hemo, T2starw",
    "pd_tse_cor, PDw",
    "BraTS_001_t1ce, T1CE",
    "BraTS-GLI-1-t1c, T1CE",
    "BraTS-GLI-1-t1n, T1w",
    "BraTS-GLI-1-t2f, FLAIR",
    "t1_mprage_sag_gd, T1CE",
    "p1_t2_scan, ''",
    "PD_012_scan, ''"
  })
  void aProtocolsNameTellsItsContrast(String stem, String contrast) {
    assertThat(Input.of(ROOT.child(stem + ".nii")).contrast()).isEqualTo(contrast);
  }
}
