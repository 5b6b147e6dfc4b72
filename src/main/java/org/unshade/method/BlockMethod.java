package org.unshade.method;

import java.io.Serializable;
import java.util.List;
import org.unshade.settings.Settings;

/**
 * A method whose heavy part splits into independent blocks, which a cluster can share out. The
 * result is the same wherever and in whatever order the blocks are solved.
 */
public interface BlockMethod extends Method {

  /** A piece of a scan with all that solving it needs; x runs fastest in its values. */
  record Block(int nx, int ny, int nz, float[] values) implements Serializable {}

  /**
   * A scan's blocks, and what {@link #gather} needs beside their solutions.
   *
   * @param notes arrays whose meaning is the method's own
   */
  record Split(List<Block> blocks, float[][] notes) {}

  /** What all blocks of all scans share. It is made once for a job and broadcast. */
  float[] dictionary(Settings settings);

  Split split(Scan scan, Settings settings);

  float[] solve(Block block, float[] dictionary, Settings settings);

  /** Builds the estimate from the blocks' solutions, given in the blocks' order. */
  Estimate gather(Scan scan, float[][] notes, List<float[]> solutions, Settings settings);

  /** Solves the blocks on this machine's cores. */
  @Override
  default Estimate estimate(Scan scan, Settings settings) {
    float[] dictionary = dictionary(settings);
    Split split = split(scan, settings);
    List<float[]> solutions =
        split.blocks().parallelStream().map(block -> solve(block, dictionary, settings)).toList();
    return gather(scan, split.notes(), solutions, settings);
  }
}
