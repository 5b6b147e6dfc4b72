package org.unshade.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.unshade.io.MemorySource.ROOT;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.related.Grouping;
import org.unshade.io.Location;
import org.unshade.io.Source;
import org.unshade.io.image.dicom.Attribute;
import org.unshade.io.image.dicom.DicomFile;

class DicomSearchTest extends Finding {
  /** Stored ids rest on it. */
  private static final String STUDY = "study035969cf_";

  private void series(String prefix, int number, String description) {
    series(prefix, number, description, it -> it);
  }

  private void series(
      String prefix, int number, String description, UnaryOperator<DicomFile> edit) {
    for (int k = 1; k <= 3; k++) {
      source.put(prefix + k, edit.apply(DicomFile.slice(number, description, k)).bytes());
    }
  }

  private List<String> names(String... typed) {
    return ids(typed).stream().map(id -> id.replace(STUDY, "")).toList();
  }

  @Test
  void findsEachSeriesWhateverItsFilesAreCalled() {
    series("d/IM", 2, "t1 mprage");
    series("d/MR.1.2.840.", 3, "../t2_tse (ax)");
    series("d/a/b/x.slice", 4, "");
    source.put("d/notes", "some words ".repeat(20));
    source.touch("d/head.nii");

    Cohort cohort = find(ALL, "d");
    assertThat(cohort.inputs())
        .extracting(Input::id, Input::contrast, Input::site)
        .containsExactly(
            tuple("head", "", ""),
            tuple("a/b/" + STUDY + "4", "", "North Clinic"),
            tuple(STUDY + "2_t1_mprage", "T1w", "North Clinic"),
            tuple(STUDY + "3_t2_tse_ax", "T2w", "North Clinic"));
    assertThat(cohort.inputs().get(2).series().files()).hasSize(3);
    assertThat(cohort.warnings()).isEmpty();
  }

  @Test
  void anyFilesOfASeriesNameAllOfIt() {
    series("d/a", 2, "one");
    series("d/b", 3, "two");

    for (String[] typed : new String[][] {{"d/a2"}, {"d/a1", "d/a3"}, {"d/a[12]"}}) {
      assertThat(names(typed)).containsExactly("2_one");
      assertThat(find(ALL, typed).inputs().get(0).series().files()).hasSize(3);
    }
  }

  @Test
  void joinsASeriesOverFoldersButKeepsCopiesAndPatientsApart() {
    for (int k = 1; k <= 4; k++) {
      source.put("disc/x/" + k / 3 + "/" + k, DicomFile.slice(2, "t", k).bytes());
    }
    series("copies/a/", 2, "t");
    series("copies/b/", 2, "t");
    series("mixed/a", 2, "t");
    series("mixed/b", 2, "t", it -> it.with(Attribute.PATIENT_ID, "other"));

    assertThat(names("disc")).containsExactly("x/2_t");
    assertThat(find(ALL, "disc").inputs().get(0).series().files()).hasSize(4);
    assertThat(names("copies")).containsExactly("a/2_t", "b/2_t");
    assertThat(ids("mixed")).hasSize(2);
  }

  @Test
  void echoesAndDixonPartsShareAField() {
    series("d/1/a", 5, "gre", it -> it.with(Attribute.ECHO_TIME, 12));
    series("d/1/b", 5, "gre", it -> it.with(Attribute.ECHO_TIME, 4));
    series("d/2/DICOM/", 6, "vibe_dixon_F");
    series("d/3/DICOM/", 7, "vibe_dixon_W");
    series("d/4/a", 8, "both", it -> it.with(Attribute.IMAGE_TYPE, "DERIVED\\PRIMARY\\F"));
    series("d/4/b", 8, "both", it -> it.with(Attribute.IMAGE_TYPE, "DERIVED\\PRIMARY\\W"));

    List<Input> inputs =
        new Grouping(null, false, null, false, false).relate(source, find(ALL, "d").inputs());
    assertThat(inputs.get(0).image().name()).isEqualTo("b1");
    assertThat(inputs.stream().filter(it -> it.relations().follows()))
        .extracting(Input::stem, it -> it.relations().leader().stem())
        .containsExactly(
            tuple(STUDY + "5_gre_e2", STUDY + "5_gre_e1"),
            tuple(STUDY + "6_vibe_dixon_F", STUDY + "7_vibe_dixon_W"),
            tuple(STUDY + "8_both_fat", STUDY + "8_both_water"));
  }

  @Test
  void eachSlabIsAnInputAndAPlanningImageIsNone() {
    series("d/a", 2, "spine");
    series("d/b", 2, "spine", it -> it.with(Attribute.ORIENTATION, "1\\0\\0\\0\\0.96\\0.28"));
    source.put(
        "d/c",
        DicomFile.slice(2, "spine", 9).with(Attribute.ORIENTATION, "0\\1\\0\\0\\0\\-1").bytes());

    assertThat(names("d")).containsExactly("2_spine_s1", "2_spine_s2");
  }

  @ParameterizedTest
  @CsvSource({
    "SERIES_DESCRIPTION, AAHead_Scout, localizers",
    "SERIES_DESCRIPTION, 3-Plane Loc, localizers",
    "IMAGE_TYPE, ORIGINAL\\PRIMARY\\LOCALIZER, localizers",
    "SERIES_DESCRIPTION, ep2d_diff_ADC, maps",
    "IMAGE_TYPE, DERIVED\\PRIMARY\\DIFFUSION\\FA, maps",
    "IMAGE_TYPE, DERIVED\\SECONDARY\\PROJECTION IMAGE, maps",
    "IMAGE_TYPE, ORIGINAL\\PRIMARY\\P\\ND, phase",
    "COMPLEX_COMPONENT, IMAGINARY, phase",
    "SOP_CLASS, 1.2.840.10008.5.1.4.1.1.7, screenshots",
    "PHOTOMETRIC_INTERPRETATION, RGB, screenshots",
    "MODALITY, CT, no MR images"
  })
  void skipsWhatIsNoScanAndNamesIt(Attribute attribute, String value, String kind) {
    series("d/a/", 2, "t1");
    series("d/b/", 3, "x", it -> it.with(attribute, value));

    assertThat(names("d/a", "d/b")).containsExactly("2_t1");
    assertThat(find(ALL, "d").warnings())
        .singleElement()
        .asString()
        .contains(kind, "d/b/" + STUDY + "3_");
    assertRefused(ALL, "d/b", "no scans", kind);
  }

  @Test
  void aSeriesThatIsNamedAloneIsTakenDespiteItsDescription() {
    series("d/", 2, "survey study T1");

    assertThat(names("d/1")).containsExactly("2_survey_study_T1");
  }

  @ParameterizedTest
  @CsvSource({
    "AX T1, GR, 20, 3, '', '', T1w",
    "AX T1, GR, 20, 3, '', Dotarem, T1CE",
    "brain, SE, 4000, 100, '', '', T2w",
    "brain, SE, 3000, 12, '', '', PDw",
    "brain, SE, 500, 12, '', NONE, T1w",
    "brain, SE\\IR, 9000, 120, 2500, '', FLAIR",
    "brain, GR\\IR, 2300, 3, 900, '', T1w",
    "brain, SE\\IR, 4000, 30, 160, '', ''",
    "brain, EP\\SE, 4000, 90, '', '', ''",
  })
  void tellsTheContrast(
      String description,
      String sequence,
      String repetition,
      String echo,
      String inversion,
      String agent,
      String contrast) {
    series(
        "d/",
        2,
        description,
        it ->
            it.with(Attribute.SCANNING_SEQUENCE, sequence)
                .with(Attribute.REPETITION_TIME, repetition)
                .with(Attribute.ECHO_TIME, echo)
                .with(Attribute.INVERSION_TIME, inversion)
                .with(Attribute.CONTRAST_AGENT, agent));

    assertThat(find(ALL, "d").inputs().get(0).contrast()).isEqualTo(contrast);
  }

  @Test
  void keepsThePatientOutOfIdsAndSites() {
    series(
        "d/",
        2,
        "T1 QUIXLEY mrn774411 25.03.1947",
        it -> it.with(Attribute.INSTITUTION, "for Zenobia Quixley"));

    assertThat(find(ALL, "d").inputs())
        .extracting(Input::id, Input::site)
        .containsExactly(tuple(STUDY + "2_T1", "MR1"));
  }

  @Test
  void aManifestOverrulesTheSeries() {
    series("p1/x/", 2, "t1_se");
    series("p2/a", 2, "t1_se");
    series("p2/b", 3, "t2_se");
    source.put("m.csv", "image,id,site,contrast\np1,one,South,PD\np2,two,,\np2/b2,,,\n");

    assertThat(find(ALL, "m.csv").inputs())
        .extracting(Input::id, Input::site, Input::contrast)
        .containsExactly(
            tuple("one", "South", "PDw"),
            tuple("two/" + STUDY + "2_t1_se", "North Clinic", "T1w"),
            tuple("two/" + STUDY + "3_t2_se", "North Clinic", "T2w"),
            tuple("p2/" + STUDY + "3_t2_se", "North Clinic", "T2w"));
  }

  @Test
  void aSeriesCountsOnceBesideItsConversionAndItsResults() {
    series("d/dicom/a", 2, "t1");
    series("d/dicom/b", 3, "t2");
    source.touch("d/x.nii", "d/x_mask.nii", "d/dicom/" + STUDY + "3_t2_corrected.nii.gz");
    source.put("d/x.json", "{\"SeriesNumber\": 2, \"AcquisitionTime\": \"08:09:5.250000\"}");
    source.put(
        "d/dicom/" + STUDY + "3_t2_corrected.json",
        "{\"SeriesNumber\": 3, \"AcquisitionTime\": \"08:09:5.250000\"}");

    assertThat(names("d")).containsExactly("x", "dicom/3_t2");
    assertThat(find(ALL, "d").warnings()).anyMatch(it -> it.contains("already"));
  }

  @Test
  void aDamagedFileIsAnInputThatFails() {
    series("d/a", 2, "t1");
    source.put("d/a4", Arrays.copyOf(DicomFile.slice(2, "t1", 4).bytes(), 400));

    assertThat(names("d")).containsExactly("2_t1", "a4");
    assertThat(find(ALL, "d").inputs().get(1).series().fault()).contains("d/a4 is damaged");
  }

  @Test
  void aFaultOfTheStorageNeverShortensASeries() {
    series("d/a/", 2, "t1");
    series("d/b/", 3, "t2");
    Source failing =
        new Source() {
          @Override
          public Optional<Entry> find(Location location) {
            return source.find(location);
          }

          @Override
          public List<Entry> list(Location folder) {
            return source.list(folder);
          }

          @Override
          public InputStream open(Location file) throws IOException {
            if (file.equals(ROOT.child("d/b/3"))) {
              throw new IOException("timed out");
            }
            return source.open(file);
          }
        };

    Cohort cohort = Inputs.find(failing, ROOT, List.of("d"), ALL, null);
    assertThat(ids(cohort)).containsExactly("a/" + STUDY + "2_t1");
    assertThat(cohort.unlisted()).containsOnlyKeys(ROOT.child("d/b"));
  }
}
