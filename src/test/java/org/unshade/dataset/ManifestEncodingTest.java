package org.unshade.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.input.Selection;

class ManifestEncodingTest extends Finding {
  @ParameterizedTest
  @CsvSource({
    "windows-1251, Иванов",
    "KOI8-R, Пётр",
    "windows-1250, Dvořák",
    "ISO-8859-2, Śląsk",
    "windows-31j, 山田",
    "GBK, 张伟",
    "EUC-KR, 김민준",
    "Big5, 陳怡君",
    "windows-1252, Müller"
  })
  void theFilesThatExistTellTheCodePage(String encoding, String name) {
    source.touch(name + ".nii");
    source.put(
        "list.csv",
        ("image,site\n" + name + ".nii," + name + "\n").getBytes(Charset.forName(encoding)));

    assertThat(find(ALL, "list.csv").inputs())
        .singleElement()
        .returns(name, Input::id)
        .returns(name, Input::site);
  }

  @Test
  void withoutSuchFilesItIsDetectedOrGiven() {
    String site = "Московская городская клиническая больница";
    source.put(
        "list.csv", ("image,site\na.nii," + site + "\n").getBytes(Charset.forName("windows-1251")));
    source.put("short.csv", "image,site\na.nii,Plzeň\n".getBytes(Charset.forName("windows-1250")));
    Selection given =
        new Selection(
            List.of(),
            List.of(),
            null,
            List.of(),
            null,
            Map.of(),
            null,
            false,
            Charset.forName("windows-1250"),
            false);

    assertThat(find(ALL, "list.csv").inputs().get(0).site()).isEqualTo(site);
    assertThat(find(ALL, "short.csv").warnings()).singleElement().asString().contains("--encoding");
    assertThat(find(given, "short.csv").inputs().get(0).site()).isEqualTo("Plzeň");
  }

  @Test
  void aPlainListOfPathsIsAManifest() {
    source.put("list.txt", "# scans\r\nSmith, J/t1.nii.gz\r\n\r\n\"b.nrrd\"\r\n");
    source.put("pairs.csv", "a.nii,a_mask.nii\n");

    assertThat(ids("list.txt")).containsExactly("Smith, J/t1", "b");
    assertRefused(ALL, "pairs.csv", "no column named image");
  }
}
