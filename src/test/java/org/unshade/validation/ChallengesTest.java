package org.unshade.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.unshade.Scans;
import org.unshade.quality.ScanInfo;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

class ChallengesTest {
  private static final Challenge.Fit NOTHING = (image, mask) -> Vectors.ones(image.grid().count());

  /** Takes a power of the image for its field, and 1 where that is blank. */
  private static Challenge.Fit taking(double power) {
    return (image, mask) -> {
      float[] gain = image.voxels().clone();
      for (int i = 0; i < gain.length; i++) {
        gain[i] = gain[i] > 0 ? (float) Math.pow(gain[i], power) : 1;
      }
      return gain;
    };
  }

  /** 1, and some other value in the middle. */
  private static Volume ballWithCore(float core) {
    float[] voxels = Scans.ball(0.9).voxels();
    Vectors.add(voxels, core - 1, Scans.ball(0.4).voxels());
    return new Volume(Scans.GRID, voxels);
  }

  @Property(tries = 10, seed = "1")
  void theShareOfAContrastIsThePowerThatTheFieldTook(
      @ForAll @DoubleRange(min = 0, max = 1) double power) {
    Challenges challenges = new Challenges(ballWithCore(2), Mask.positive(Scans.ball(0.9)), 1);
    Challenge organs = challenges.organs(ballWithCore(7)).orElseThrow();
    Challenge lesion = challenges.lesion(Mask.positive(Scans.ball(0.4))).orElseThrow();

    assertThat(organs.score(taking(power)).error()).isCloseTo(100 * power, within(0.01));
    // The lesion's contrast is smoothed, and this field is not.
    assertThat(lesion.score(taking(power)).error()).isBetween(100 * power, 115 * power);
  }

  @Test
  void whatDoesNotStandOutSetsNoChallenge() {
    Challenges challenges = new Challenges(ballWithCore(1), null, 1);
    assertThat(challenges.lesion(Mask.positive(Scans.ball(0.4)))).isEmpty();
    assertThat(challenges.lesion(Mask.positive(Scans.ball(0)))).isEmpty();
    assertThat(challenges.organs(ballWithCore(2))).isEmpty();
  }

  @Test
  void aFieldThatIsTheImageFollowsAllAndMovesWithTheNoise() {
    Challenges challenges = new Challenges(Scans.head(0), null, 1);
    for (Supplier<Challenge> added : challenges.follow(null)) {
      assertThat(added.get().score(taking(1)).error()).isLessThan(0.001);
      assertThat(added.get().score(NOTHING).error()).isGreaterThan(5);
    }
    assertThat(challenges.noise().score(taking(1)).error()).isCloseTo(0.1, within(0.005));
  }

  @Test
  void addedFieldsAreTheSameForAMouseAndDifferBySeed() {
    Volume head = ballWithCore(2);
    Volume mouse = new Volume(new Grid(36, 40, 32, 0.4, 0.4, 0.4), head.voxels());
    for (int n = 0; n < 3; n++) {
      double error = uncorrected(head, 1, n);
      assertThat(uncorrected(mouse, 1, n)).isCloseTo(error, within(0.01));
      assertThat(uncorrected(head, 2, n)).isNotEqualTo(error);
    }
  }

  @Test
  void aLoopFallsAsOnItsAxis() {
    float[] gain = Loops.parse("10 0, 0, 0").gain(new Grid(3, 1, 1, 10, 1, 1), new double[3]);
    assertThat(gain)
        .containsExactly(
            new float[] {1, (float) Math.pow(2, -1.5), (float) Math.pow(5, -1.5)}, within(1e-6f));
  }

  @Test
  void theMeasuredFieldIsTheRatioToTheNormalizedCopy() {
    Volume even = ballWithCore(2);
    float[] raw = even.voxels().clone();
    Vectors.scale(raw, 3);
    Challenge challenge = new Challenges(new Volume(Scans.GRID, raw), null, 1).normalized(even);
    int centre = Scans.GRID.index(18, 20, 16);
    assertThat(Objects.requireNonNull(challenge.truth())[centre]).isCloseTo(3, within(1e-4f));
    assertThat(challenge.score(NOTHING).error()).isLessThan(0.001);
  }

  @Test
  void onlyScansThatEveryMethodFinishedAreAveraged() {
    List<TrialScore> scores =
        List.of(
            score("a", "auto", 1),
            score("a", "n4", 2),
            score("b", "auto", 4),
            score("b", "n4", 8),
            score("c", "auto", 90));
    Standing standing = Standing.of(scores, List.of("auto", "n4")).get(0);
    assertThat(standing.scans()).isEqualTo(2);
    assertThat(standing.mean("auto")).isCloseTo(2, within(1e-9));
    assertThat(TrialKind.LESION.mean(new double[] {0, 4})).isEqualTo(2);
  }

  private static TrialScore score(String id, String method, double error) {
    return new TrialScore(new ScanInfo(id, id, "", "", Map.of()), method, TrialKind.FOLLOW, error);
  }

  private static double uncorrected(Volume image, long seed, int field) {
    Challenges challenges = new Challenges(image, Mask.positive(image), seed);
    return challenges.follow(null).get(field).get().score(NOTHING).error();
  }
}
