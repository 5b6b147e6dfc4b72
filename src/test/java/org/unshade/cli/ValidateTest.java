package org.unshade.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.unshade.Outputs;
import org.unshade.Scans;
import org.unshade.volume.Volume;

class ValidateTest extends CommandTestBase {

  @Test
  void scoresEachTrialThatTheManifestAllowsAndResumes() throws IOException {
    float[] shading = new float[Scans.GRID.count()];
    float[] even = Scans.head(0).voxels();
    for (int i = 0; i < even.length; i++) {
      shading[i] = (float) Math.exp(0.012 * (i % Scans.GRID.nx() - 18));
      even[i] /= shading[i];
    }
    Scans.write(in.resolve("field.nii.gz"), new Volume(Scans.GRID, shading));
    Scans.write(in.resolve("even.nii.gz"), new Volume(Scans.GRID, even));
    Scans.write(in.resolve("core.nii.gz"), Scans.ball(0.55));
    Path manifest =
        manifest(
            "id,image,true_field,normalized_image,lesion,session,trials",
            "known,a.nii.gz,field.nii.gz,,,1,",
            "copy,a.nii.gz,,even.nii.gz,,,truth",
            "\"ill, \"\"b\"\"\",b.nii.gz,,,core.nii.gz,1,\"lesion,twins\"");
    Object[] command = {"validate", manifest, out, "--methods", "auto", "--twin-column", "session"};

    assertThat(expect(0, command).out()).containsPattern("trial +scans +auto +none");

    Map<String, Double> errors = errors();
    assertThat(errors.keySet().stream().filter(it -> it.contains(" auto ")))
        .containsExactly(
            "known auto follow",
            "known auto noise",
            "known auto twins",
            "known auto truth",
            "copy auto truth",
            "ill, \"b\" auto lesion");
    // The deviation of x in an ellipsoid is its half axis over the root of 5.
    double uncorrected = 100 * 0.012 * 0.9 * 18 / Math.sqrt(5);
    assertThat(errors.get("known none truth")).isCloseTo(uncorrected, within(1.5));
    assertThat(errors.get("copy none truth")).isCloseTo(uncorrected, within(1.5));
    assertThat(errors.get("known none follow")).isGreaterThan(15);
    assertThat(errors.get("known none noise")).isZero();
    assertThat(errors.get("known auto truth")).isLessThan(2);
    assertThat(errors.get("known auto follow")).isLessThan(5);
    assertThat(Files.readAllLines(out.resolve("validation.tsv")))
        .hasSize(errors.size() + 1)
        .startsWith("id\tmethod\ttrial\terror")
        .contains("\"ill, \"\"b\"\"\"\tnone\tlesion\t0");
    assertThat(Outputs.files(out)).noneMatch(name -> name.contains(".nii"));

    assertThat(expect(0, command).out()).contains("3 done by an earlier run");
    Files.delete(out.resolve("validation.tsv"));
    expect(0, "report", out);
    assertThat(out.resolve("validation.tsv")).exists();
    assertThat(errors()).isEqualTo(errors);
  }

  @Test
  void aChangedRowIsDoneAgainAndABrokenOneFailsAlone() throws IOException {
    Object[] command = {
      "validate", in.resolve("m.csv"), out, "--methods", "none", "--trials", "follow"
    };
    manifest("image,added_loops", "a.nii.gz,\"100 0,150,0\"", "b.nii.gz,");
    expect(0, command);
    Map<String, Double> first = errors();

    manifest("image,added_loops", "a.nii.gz,\"100 0,900,0\"", "b.nii.gz,", "gone.nii.gz,");
    assertThat(expect(3, command).out()).contains("1 done by an earlier run", "1 failed");
    assertThat(errors())
        .hasSize(2)
        .containsEntry("b none follow", first.get("b none follow"))
        .hasEntrySatisfying(
            "a none follow", far -> assertThat(far).isLessThan(first.get("a none follow") / 2));
  }

  @Test
  void aTrimmedScanIsScoredWhereItLies() throws IOException {
    float[] field = new float[Scans.GRID.count()];
    float[] stripped = Scans.ball(0.5).voxels();
    for (int i = 0; i < field.length; i++) {
      field[i] = (float) Math.exp(0.002 * Math.pow(i % Scans.GRID.nx() - 18, 2));
      stripped[i] *= field[i];
    }
    Scans.write(in.resolve("a.nii.gz"), new Volume(Scans.GRID, stripped));
    Scans.write(in.resolve("field.nii.gz"), new Volume(Scans.GRID, field));
    Path manifest = manifest("image,true_field,trials", "a.nii.gz,field.nii.gz,truth");

    expect(0, "validate", manifest, out, "--methods", "n4", "--masked", "n4", "--trim");

    assertThat(errors().get("a n4 truth")).isLessThan(errors().get("a none truth") / 3);
  }

  @Test
  void refusesTrialsThatCannotBeRun() throws IOException {
    assertThat(expect(2, "validate", in, out, "--trials", "lesion").err()).contains("--lesion");
    assertThat(expect(2, "validate", in, out, "--masked", "n3").err()).contains("--methods");
    assertThat(expect(2, "validate", in, out, "--twin-column", "visit").err()).contains("visit");
    assertThat(expect(2, "validate", manifest("image,added_loops", "a.nii.gz,100"), out).err())
        .contains("row of a", "describes no loops");
    assertThat(out).doesNotExist();
  }

  @Test
  void otherCommandsCarryALesionColumnAsText() throws IOException {
    expect(0, "correct", manifest("image,lesion", "a.nii.gz,left frontal"), out, "--method=none");
    assertThat(Outputs.column(out, "lesion")).containsExactly("left frontal");
  }

  private Path manifest(String... lines) throws IOException {
    return Files.write(in.resolve("m.csv"), List.of(lines));
  }

  private Map<String, Double> errors() throws IOException {
    Map<String, Double> errors = new LinkedHashMap<>();
    for (Map<String, String> row : Outputs.table(out, "validation")) {
      errors.put(
          row.get("id") + " " + row.get("method") + " " + row.get("trial"),
          Double.valueOf(row.get("error")));
    }
    return errors;
  }
}
