package org.unshade.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class PublicManifestTest {
  private static List<List<String>> rows(String name) throws IOException {
    return Files.readAllLines(Path.of("datasets/public", name)).stream()
        .skip(1)
        .map(line -> List.of(line.split("\t", -1)))
        .toList();
  }

  @Test
  void everyFileBehindTheReadmeHasItsChecksumSourceLicenceAndMakers() throws IOException {
    List<List<String>> sources = rows("sources.tsv");

    assertThat(sources)
        .allSatisfy(row -> assertThat(row).hasSize(5).doesNotContain(""))
        .allMatch(row -> row.get(1).matches("[0-9a-f]{64}"));
    assertThat(rows("manifest.tsv").stream().flatMap(List::stream).filter(it -> it.contains("/")))
        .hasSameElementsAs(sources.stream().map(row -> row.get(0)).toList());
  }
}
