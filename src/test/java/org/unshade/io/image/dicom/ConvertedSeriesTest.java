package org.unshade.io.image.dicom;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.unshade.io.MemorySource.ROOT;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unshade.io.Location;
import org.unshade.io.MemorySource;
import org.unshade.settings.InputException;

/** With scripts in the place of dcm2niix, on a store that is not local. */
class ConvertedSeriesTest {
  @TempDir Path folder;
  private final MemorySource source = new MemorySource();
  private final Location file = source.put("d/$(a) b", "slice");

  private ConvertedSeries convert(Double echoTime, Dcm2niix converter) {
    Patient patient = new Patient("Quixley^Zenobia", "774411", "");
    return ConvertedSeries.of(
        source, new DicomSeries("s", List.of(file), echoTime, patient, null), converter);
  }

  private Dcm2niix script(int seconds, String body) throws IOException {
    Path script = folder.resolve("converter");
    Files.writeString(script, "#!/bin/sh\nshift $(($# - 2)); out=$1; in=$2\n" + body + "\n");
    Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
    return new Dcm2niix(script.toString(), Duration.ofSeconds(seconds));
  }

  @Test
  void takesTheMagnitudeOfItsEchoAndLeavesNoFolder() throws IOException {
    Dcm2niix converter =
        script(
            60,
            """
            cd "$out"; echo "$out" > scan_e2.bval
            echo '{"EchoTime": 0.0025}' > scan_e1.json; echo first > scan_e1.nii
            echo '{"EchoTime": 0.005}' | tee scan_e2.json > scan_e2_ph.json
            cp "$in"/* scan_e2.nii; echo phase > scan_e2_ph.nii""");

    try (ConvertedSeries converted = convert(5.0, converter);
        InputStream image = converted.open(file)) {
      assertThat(image).hasContent("slice");
      assertThat(converted.sidecars()).containsOnlyKeys(".json", ".bval");
      String out = new String(converted.sidecars().get(".bval"), UTF_8);
      assertThat(Path.of(out.strip()).getParent()).doesNotExist();
    }
    assertThatThrownBy(() -> convert(null, converter)).hasMessageContaining("2 magnitude images");
  }

  @Test
  void aFailureHasTheConvertersMessageWithoutThePatient() throws IOException {
    Dcm2niix converter = script(60, "echo Error: QUIXLEY 774411 is short: \"$in\"/*; exit 3");

    assertThatThrownBy(() -> convert(null, converter))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "series s in " + ROOT.child("d"), "status 3", "Error: * * is short: " + file);
  }

  @Test
  void stopsAConverterThatHangsWithItsChildren() throws Exception {
    Path pid = folder.resolve("pid");
    Dcm2niix converter = script(3, "sleep 600 & echo $! > '" + pid + "'; wait");

    assertThatThrownBy(() -> convert(null, converter))
        .hasMessageContainingAll("stopped after 3 s", "UNSHADE_DCM2NIIX_SECONDS");
    for (ProcessHandle child :
        ProcessHandle.of(Long.parseLong(Files.readString(pid).strip())).stream().toList()) {
      // A killed orphan that nothing has reaped yet has no command.
      child.onExit().completeOnTimeout(child, 5, TimeUnit.SECONDS).get();
      assertThat(child.info().command()).isEmpty();
    }
  }

  @Test
  void saysHowToInstallAMissingConverter() {
    Dcm2niix missing = Dcm2niix.of(Map.of("UNSHADE_DCM2NIIX", folder.resolve("none").toString()));

    assertThatThrownBy(() -> convert(null, missing)).hasMessageContaining("apt install dcm2niix");
    assertThatThrownBy(() -> Dcm2niix.of(Map.of("UNSHADE_DCM2NIIX_SECONDS", "0")))
        .hasMessageContaining("whole number");
  }
}
