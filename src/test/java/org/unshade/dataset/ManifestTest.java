package org.unshade.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.unshade.io.MemorySource.ROOT;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.unshade.dataset.input.Companion;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.input.Relations;
import org.unshade.io.Location;

class ManifestTest extends Finding {
  private static final String CLEAN =
      "id,image,mask,site,Age\n007,s/a.nii,,Zürich,61\nb,s/b.nii,m/b.nii,Oslo,\n";

  private static final List<Input> EXPECTED =
      List.of(
          new Input(
              "007",
              ROOT.child("d/s/a.nii"),
              Map.of(),
              "Zürich",
              "",
              "",
              Map.of("Age", "61"),
              null,
              Relations.NONE,
              Map.of()),
          new Input(
              "b",
              ROOT.child("d/s/b.nii"),
              Map.of(Companion.MASK, ROOT.child("d/m/b.nii")),
              "Oslo",
              "",
              "",
              Map.of("Age", ""),
              null,
              Relations.NONE,
              Map.of()));

  private Cohort read(byte[] manifest) {
    source.put("d/m.csv", manifest);
    return find(ALL, "d/m.csv");
  }

  static Stream<String> spellings() {
    return Stream.of(
        CLEAN,
        "\ufeff" + CLEAN,
        CLEAN.replace(',', ';'),
        CLEAN.replace(',', '\t'),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace('\n', '\r'),
        CLEAN.strip(),
        CLEAN.replace(",", "\u00a0, "),
        CLEAN.replace('/', '\\'),
        CLEAN.replace("id,image,mask", "ID, Image ,MASK"),
        "Image\n\"Our\" cohort, 2024\n\n" + CLEAN,
        "sep=;\n" + CLEAN.replace(',', ';'),
        CLEAN.replace("\n", "\n,,,,\n\n# checked\n"),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
        CLEAN.replace("007", "=\"007\""),
        CLEAN.replace(",,", ",NA,"),
        CLEAN.replace("Oslo,", "Oslo"),
        CLEAN.replace("61\n", "61\nid,image,mask,site,Age\n"));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingGivesTheCleanResult(String text) {
    assertThat(read(text.getBytes(UTF_8)).inputs()).isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @CsvSource({"UTF-16,0", "UTF-16LE,0", "x-UTF-16LE-BOM,0", "UTF-16BE,0", "windows-1252,1"})
  void everyEncodingGivesTheCleanResultAndAGuessIsTold(String charset, int warnings) {
    Cohort cohort = read(CLEAN.getBytes(Charset.forName(charset)));
    assertThat(cohort.inputs()).isEqualTo(EXPECTED);
    assertThat(cohort.warnings()).hasSize(warnings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "../x,c.nii;outside",
        "/x,c.nii;outside",
        "..\\x,c.nii;outside",
        "Tables/x,c.nii;own folder",
        "x/,c.nii;cannot name",
        "B,c.nii;two inputs",
        "c,;no image",
        "c,c.nii,,,1,5;more cells",
        "c,\"c.nii;quote",
        "c,C:\\c.nii;Windows"
      })
  void namesTheLineOfAFault(String row, String cause) {
    source.put("m.csv", CLEAN + row);
    assertRefused(ALL, "m.csv", "m.csv, line 4", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "id,scan;no column named image",
        "image;no rows",
        "image,Image;two columns",
        "PK\3\4!;workbook"
      })
  void refusesWhatIsNoManifest(String text, String cause) {
    source.put("m.csv", text);
    assertRefused(ALL, "m.csv", cause);
  }

  @Test
  void aRowAddedInAnotherEncodingDoesNotSpoilTheRest() {
    ByteArrayOutputStream mixed = new ByteArrayOutputStream();
    mixed.writeBytes(CLEAN.getBytes(UTF_8));
    mixed.writeBytes("c,c.nii,,ZÜRICH".getBytes(Charset.forName("windows-1252")));
    Cohort cohort = read(mixed.toByteArray());
    assertThat(cohort.inputs()).extracting(Input::site).containsExactly("Zürich", "Oslo", "ZÜRICH");
    assertThat(cohort.warnings()).anyMatch(line -> line.endsWith("Zürich and ZÜRICH"));
  }

  @Test
  void idsAndContrastsDefaultToTheNameAndOptionsFillGaps() {
    source.put("d/m.tsv", "image\tcontrast\tmask\ns/a, b_T2w.nii\n/far/c.nii\tflair\town.nii\n");
    Location shared = ROOT.child("shared.nii");
    Cohort cohort =
        find(selection(List.of(), List.of(), null, Map.of(Companion.MASK, shared)), "d/m.tsv");
    assertThat(ids(cohort)).containsExactly("s/a, b_T2w", "c");
    assertThat(cohort.inputs()).extracting(Input::contrast).containsExactly("T2w", "FLAIR");
    assertThat(cohort.inputs())
        .extracting(input -> input.companions().get(Companion.MASK))
        .containsExactly(shared, ROOT.child("d/own.nii"));
  }

  @Test
  void findsANameWhoseAccentAMacStoredApart() {
    Location stored = source.put("d/Mu\u0308ller.nii", "");
    assertThat(read("image\nMüller.nii".getBytes(UTF_8)).inputs().get(0).image()).isEqualTo(stored);
  }

  @Test
  void aQuotedCellMayHoldSeparatorsQuotesAndLineEnds() {
    byte[] manifest = "image,note\na.nii,\"a, \"\"b\"\";\nc\"\n".getBytes(UTF_8);
    assertThat(read(manifest).inputs().get(0).columns())
        .containsExactly(entry("note", "a, \"b\";\nc"));
  }
}
