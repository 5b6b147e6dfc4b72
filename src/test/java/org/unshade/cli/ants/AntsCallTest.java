package org.unshade.cli.ants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.io.Location;
import org.unshade.settings.InputException;

class AntsCallTest {
  @TempDir Path folder;

  @Test
  void shortAndLongFormsAgreeHoweverBracketsAreSplit() throws IOException {
    AntsCall call =
        call("-d 3 -i a -x m -w w -r 0 -s 2 -c [5x4,1e-07] -b [200,2] -t [0.2,0.1,99] -o [c,f]");
    assertThat(
            call(
                "--image-dimensionality 3 --input-image a --mask-image m --weight-image w"
                    + " --rescale-intensities 0 --shrink-factor 2 --convergence [ 5x4, 1e-07 ]"
                    + " --bspline-fitting [ 200 , 2] --histogram-sharpening [0.2, 0.1,99 ]"
                    + " --output [ c, f ]"))
        .isEqualTo(call);
    assertThat(call.tuning().settings().given())
        .isEqualTo(
            Map.of(
                "shrink", "2",
                "iterations", "5,4",
                "threshold", "1e-07",
                "spline-distance", "200",
                "fwhm", "0.2",
                "wiener-noise", "0.1",
                "bins", "99"));
    assertThat(call.tuning().order()).isEqualTo(2);
    assertThat(call.field()).isEqualTo(Location.local(folder.toRealPath().resolve("f")));
    assertThat(call.rescale()).isFalse();
  }

  @Test
  void theDefaultsAreThoseOfAnts() throws IOException {
    AntsCall call = call("-i a -o c -c [50x30]");
    assertThat(call.rescale()).isTrue();
    assertThat(call.warnings()).isEmpty();
    assertThat(call.tuning().forDimensions(3).cells()).containsExactly(1, 1, 1);
    assertThat(call.tuning().forDimensions(3).settings().given()).containsEntry("threshold", "0");
    assertThat(call("-i a -o c -b [2x3]").tuning().forDimensions(2).cells())
        .containsExactly(2, 3, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -b 100 | -v 0 | only in brackets
          -b 2x2x2,3 | -v 0 | write [2x2x2,3]
          -t 0.3 | -v 0 | only in brackets
          -c 100x100 | -c [50,0.001] | only in brackets
          3 -s 2 | -s 2 | belongs to no option
          -s 2 -1 | -s 2 | belongs to no option
          -b [100,3,1x1x1,3] | -b [100,3] | is passed over
          -c [9,0,10] | -c [9,0] | is passed over
          -t [0.2,0.1,99,] | -t [0.2,0.1,99] | is passed over
          """)
  void whatAntsPassesOverDrawsAWarningAndHasNoEffect(String typed, String meant, String warning)
      throws IOException {
    AntsCall call = call(typed + " -i a -o c");

    assertThat(call.tuning()).isEqualTo(call(meant + " -i a -o c").tuning());
    assertThat(call.warnings()).singleElement().asString().contains(warning);
  }

  @Test
  void aSwitchNeedsNoValue() throws IOException {
    assertThat(call("-i a -r -o c -v").warnings()).singleElement().asString().contains("-x");
    assertThat(call("-i a -x m -o c -r").warnings()).isEmpty();
  }

  @Test
  void namesKeepTheirSpacesAndBrackets() {
    AntsArguments arguments =
        AntsArguments.parse(List.of("-i", "a [1].nii", "-o", "[my c[1].nii, my f.nii]"));
    assertThat(arguments.value(AntsFlag.INPUT_IMAGE)).contains("a [1].nii");
    assertThat(arguments.values(AntsFlag.OUTPUT)).containsExactly("my c[1].nii", "my f.nii");
  }

  @Test
  void twoDotsLeaveALinksTarget() throws IOException {
    Files.createSymbolicLink(
        folder.resolve("link"), Files.createDirectories(folder.resolve("far/deep")));
    assertThat(call("-i link/../a -o c").input().path()).endsWith("/far/a");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -o c | -i (--input-image) is missing
          -i a | -o (--output) is missing
          -i -o c | has no value
          -i a -o c --extra | is not an option
          -i a -o c -i b | given twice
          -i a -o [c,f -s 2 | closing bracket
          -i a -o [c,] | empty value
          -i a -o [c,./c] | both named
          -i a -o . | is a folder
          -i a -o c -d 4 | changes over time
          -i a -o c -d 1 | cannot be '1'
          -i a -o c -r 2 | give 0 or 1
          -i a -o c -s -1 | -s (--shrink-factor)
          -i a -o c -s 2x2x1 | whole number
          -i a -o c -c [50x] | joined by x
          -i a -o c -c [0x0] | not all of them 0
          -i a -o c -c [50,low] | threshold
          -i a -o c -b [0] | -b (--bspline-fitting)
          -i a -o c -b [1x0x1] | mesh
          -i a -o c -b [200,9] | order
          -i a -o c -t [0.15,0.01,2] | bins
          """)
  void whatCannotBeHonouredIsRefusedWithACure(String line, String cause) {
    assertThatThrownBy(() -> call(line))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause)
        .hasMessageContaining("; ");
  }

  private AntsCall call(String line) throws IOException {
    return AntsCall.of(AntsArguments.parse(List.of(line.split(" ", -1))), "", folder);
  }
}
