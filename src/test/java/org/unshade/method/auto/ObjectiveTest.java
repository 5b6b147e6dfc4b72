package org.unshade.method.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.unshade.method.Shaded;
import org.unshade.method.Shaded.Shape;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.volume.Box;
import org.unshade.volume.Grid;
import org.unshade.volume.Positions;
import org.unshade.volume.Vectors;

class ObjectiveTest {

  @Test
  void everyStageLowersItsObjective() {
    Phantom head = Phantom.of(2, Protocol.of(Contrast.FLAIR, 3, 3, 80).with(16, 22));
    Estimation estimation = new Estimation(head.image(), head.brain());
    estimation.finish(head.brain(), 4, 200);

    assertThat(estimation.stages())
        .hasSizeGreaterThan(10)
        .allSatisfy(stage -> assertThat(stage.after().total()).isLessThan(stage.before().total()));
  }

  @Test
  void theDescentIsTheObjectivesNegativeGradient() {
    Shaded ball = Shaded.of(Shaded.BALL, Shape.POCKETS, 0.02);
    Box box = Box.around(ball.mask());
    Lengths lengths = Lengths.of(ball.mask(), box);
    LogSamples samples = LogSamples.of(ball.image(), ball.mask(), box, lengths);
    SampleCells cells = SampleCells.over(samples, lengths);
    ChosenSamples chosen = ChosenSamples.of(samples, cells);
    LocalTexture texture = LocalTexture.of(samples, lengths);
    CellBasis basis =
        new CellBasis(new CosineBasis(samples.positions(), 40, 0.1, 60), cells.centres());
    float[] all = Vectors.ones(cells.count());
    float[] flat = new float[cells.count()];
    StratifiedSamples strata =
        StratifiedSamples.of(samples, new float[samples.grid().count()], texture, chosen);
    StratumHistograms histograms =
        StratumHistograms.of(strata, new float[samples.grid().count()], flat, all);
    Random random = new Random(1);
    double[] field = random.doubles(basis.cosines().count(), -0.1, 0.1).toArray();
    double[] direction = random.doubles(field.length, -1, 1).toArray();
    field[0] = 0;
    direction[0] = 0;

    for (DataTerm term :
        List.of(
            GradientTerm.alongEachAxis(samples, texture, chosen, lengths).get(1),
            new HistogramTerm(histograms, flat))) {
      // The data term's weight must drown the prior, and then vanish beside it.
      for (double weight : new double[] {1e7, 0}) {
        WeightedTerm weighted = new WeightedTerm(term, term.at(flat), all.clone()).scale(weight);
        FieldPrior prior = new FieldPrior(basis, all, 1);
        for (int stage = 0; stage < 30; stage++) {
          prior.relax();
        }
        Objective objective = new Objective(basis, List.of(weighted), prior);
        double slope =
            (objective.at(moved(field, direction, 1e-3)).total()
                    - objective.at(moved(field, direction, -1e-3)).total())
                / 2e-3;
        assertThat(-Vectors.dot(objective.at(field).descent(), direction, field.length))
            .isCloseTo(slope, withinPercentage(5));
      }
    }
  }

  @Test
  void aPeakCostsMoreThanATroughOfTheSameShape() {
    Positions points = Positions.of(new Grid(16, 16, 16, 10, 10, 10));
    CellBasis basis = new CellBasis(new CosineBasis(points, 0, 0.1, 60), points);
    // The body is the box's middle half along x, where this basis function has one sign.
    float[] body = new float[points.count()];
    int width = points.x().length;
    for (int cell = 0; cell < body.length; cell++) {
      body[cell] = Math.abs(cell % width - (width - 1) / 2.0) < width / 4.0 - 1 ? 1 : 0;
    }
    double[] trough = new double[basis.cosines().count()];
    trough[basis.cosines().lines()[0][0][2]] = 0.5;
    double[] peak = Arrays.stream(trough).map(it -> -it).toArray();
    Objective withBody = new Objective(basis, List.of(), new FieldPrior(basis, body, 1));
    Objective without =
        new Objective(basis, List.of(), new FieldPrior(basis, new float[body.length], 1));

    double excess = withBody.at(peak).total() - withBody.at(trough).total();
    assertThat(excess).isGreaterThan(10);
    withBody.prior().widenConcavity(2);
    assertThat(withBody.at(peak).total() - withBody.at(trough).total())
        .isCloseTo(excess / 4, withinPercentage(0.1));
    assertThat(without.at(peak).total()).isCloseTo(without.at(trough).total(), within(1e-9));
  }

  private static double[] moved(double[] field, double[] direction, double length) {
    double[] moved = field.clone();
    Vectors.add(moved, length, direction);
    return moved;
  }
}
