package org.unshade.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher's shell functions, on systems unlike this one. */
class ScriptsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"64, 4", "3, 3"})
  void aSchedulersCoresCountOnlyAsFarAsTheProcessMayUseThem(String stated, int taken)
      throws Exception {
    String script =
        "nproc() { echo ${OMP_NUM_THREADS:-4}; }; limit_by_cgroups() { :; }; add_allocation_flags; echo ${flags[0]}";
    assertThat(shell(Map.of("SLURM_CPUS_PER_TASK", stated, "OMP_NUM_THREADS", "1"), script))
        .isEqualTo("-XX:ActiveProcessorCount=" + taken);
  }

  @ParameterizedTest
  @CsvSource({
    "8000, UNSHADE_JAVA_OPTS, -Dname=value, -XX:-UseG1GC -XX:+UseParallelGC -Xmn800m",
    "7999, UNSHADE_JAVA_OPTS, -Dname=value, ''",
    "8000, UNSHADE_JAVA_OPTS, -XX:+UseG1GC, ''",
    "8000, JAVA_TOOL_OPTIONS, -Xmx512m, ''",
    "8000, UNSHADE_HEAP, 1g, ''"
  })
  void theParallelCollectorNeedsMemoryToSpareAndAnUntunedJvm(
      int megabytes, String variable, String value, String added) throws Exception {
    String script =
        "nproc() { echo 4; }; limit_by_installed_memory() { memory=$((%d << 20)); }; unset UNSHADE_HEAP UNSHADE_JAVA_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS; %s=%s; choose_collector; echo \"${flags[*]}\"";
    assertThat(shell(Map.of(), script.formatted(megabytes, variable, value))).isEqualTo(added);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0::/job/step", "3:cpu,cpuacct:/job/step"})
  void aCgroupsQuotaLimitsTheCores(String line) throws Exception {
    Files.writeString(folder.resolve("own"), line + "\n");
    Path step = Files.createDirectories(folder.resolve("job/step"));
    Files.writeString(step.resolve("cpu.max"), "max 100000\n");
    Files.writeString(step.resolveSibling("cpu.max"), "250000 100000\n");
    Path older = Files.createDirectories(folder.resolve("cpu/job"));
    Files.writeString(older.resolve("cpu.cfs_quota_us"), "150000\n");
    Files.writeString(older.resolve("cpu.cfs_period_us"), "50000\n");

    assertThat(shell(Map.of(), "cores=64; limit_by_cgroups own .; echo $cores")).isEqualTo("3");
  }

  @ParameterizedTest
  @CsvSource({
    "C POSIX en_US.utf8 C.utf8, C.utf8",
    "C aa_DJ.utf8 en_US en_US.iso88591 en_US.utf8, en_US.utf8",
    "C de_DE.UTF-8, de_DE.UTF-8",
    "C POSIX, C"
  })
  void theLocaleIsOneThatIsInstalled(String installed, String chosen) throws Exception {
    String script =
        "OSTYPE=linux; locale() { printf '%s\\n' $INSTALLED; }; use_utf8_locale 2>/dev/null; echo $LC_ALL";
    assertThat(shell(Map.of("INSTALLED", installed, "LC_ALL", "C"), script)).isEqualTo(chosen);
  }

  @Test
  void aScriptFindsItsHomeThroughLinksWhereReadlinkHasNoOptions() throws Exception {
    Path bin = Files.createDirectory(folder.resolve("my bin"));
    Files.createSymbolicLink(folder.resolve("scripts"), Child.PROJECT.resolve("jobs"));
    Files.createSymbolicLink(bin.resolve("first"), Path.of("../scripts/submit"));
    Files.createSymbolicLink(folder.resolve("second"), bin.resolve("first"));
    String script =
        "readlink() { [ $# = 1 ] && command readlink \"$1\"; }; export -f readlink; real_path second; ./second || true";

    assertThat(shell(Map.of(), script).lines())
        .containsExactly(
            Child.PROJECT.toRealPath().resolve("jobs/submit").toString(),
            "usage: jobs/submit [SPARK-SUBMIT FLAGS] COMMAND ARGUMENTS...");
  }

  private String shell(Map<String, String> environment, String script) throws Exception {
    String sourcing = "home=$0; . \"$home/jobs/common.sh\"; " + script;
    return Child.start(folder, environment, List.of("bash", "-c", sourcing, Child.PROJECT))
        .expect(0)
        .strip();
  }
}
