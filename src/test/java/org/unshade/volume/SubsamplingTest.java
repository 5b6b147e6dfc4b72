package org.unshade.volume;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SubsamplingTest {
  @Test
  void picksTheVoxelsAtItsPositionsAndStopsAtTheScansEdge() {
    Grid scan = new Grid(6, 3, 1, 2, 1, 1);
    float[] indices = new float[scan.count()];
    for (int i = 0; i < indices.length; i++) {
      indices[i] = i;
    }
    Subsampling points =
        Subsampling.of(scan, new int[] {1, 0, 0}, new int[] {3, 2, 1}, new int[] {3, 2, 1});

    assertThat(points.pick(new Volume(scan, indices))).containsExactly(1, 4, 5, 13, 16, 17);
    assertThat(points.positions().x()).startsWith(2, 8);
  }

  @Test
  void thinsTheFinestAxisFirst() {
    assertThat(Subsampling.atMost(new Grid(100, 100, 20, 1, 1, 5), 10_000).steps())
        .containsExactly(5, 4, 1);
  }

  @Test
  void neighboursDoNotWrapAroundTheGridsFaces() {
    Grid grid = new Grid(2, 3, 2, 1, 1, 1);
    float[] all = Vectors.ones(grid.count());

    assertThat(Neighbours.pairs(grid, all, 0, 1)).containsExactly(0, 2, 4, 6, 8, 10);
    assertThat(Neighbours.pairs(grid, all, 1, 2)).containsExactly(0, 1, 6, 7);
    assertThat(Neighbours.pairs(grid, all, 2, 2)).isEmpty();
  }
}
