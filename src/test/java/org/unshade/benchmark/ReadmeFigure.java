package org.unshade.benchmark;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.unshade.method.Correction;
import org.unshade.method.Scan;
import org.unshade.method.registry.Methods;
import org.unshade.settings.Settings;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.FieldShape;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.simulate.Scenario;
import org.unshade.standardize.Cohorts;
import org.unshade.volume.Grid;
import org.unshade.volume.Positions;
import org.unshade.volume.Volume;

/**
 * Draws a phantom under a coil array, the bias field that auto finds, and the result, into a PNG.
 */
public final class ReadmeFigure {
  private static final int ZOOM = 2;
  private static final double WHITE = 1500;

  private ReadmeFigure() {}

  public static void main(String[] args) throws IOException {
    Scenario ragged = new Scenario(null, FieldShape.LOBES, false, 0, true);
    Phantom head = Phantom.of(3, Protocol.of(Contrast.T1W, 1, 2.5, 90).with(16, 20).in(ragged));
    Correction correction =
        Correction.of(Methods.named("auto"), Scan.of(head.image(), null), Settings.DEFAULTS);
    Grid grid = head.image().grid();
    float[] before = head.image().voxels();
    float[] field = correction.field().at(Positions.of(grid));
    double level = Cohorts.median(new Volume(grid, field), head.labels(), Cohorts.WHITE);
    int slice = grid.nz() / 2 + 18;
    BufferedImage figure =
        new BufferedImage(3 * ZOOM * grid.nx(), ZOOM * grid.ny(), BufferedImage.TYPE_BYTE_GRAY);
    for (int y = 0; y < figure.getHeight(); y++) {
      for (int x = 0; x < figure.getWidth(); x++) {
        int voxel = grid.index(x / ZOOM % grid.nx(), grid.ny() - 1 - y / ZOOM, slice);
        double shade =
            switch (x / ZOOM / grid.nx()) {
              case 0 -> before[voxel] / WHITE;
              case 1 -> Math.max(0, 0.35 + 1.2 * Math.log(field[voxel] / level));
              default -> before[voxel] / field[voxel] * level / WHITE;
            };
        figure.getRaster().setSample(x, y, 0, 255 * Math.min(1, shade));
      }
    }
    ImageIO.write(figure, "png", Path.of(args[0]).toFile());
  }
}
