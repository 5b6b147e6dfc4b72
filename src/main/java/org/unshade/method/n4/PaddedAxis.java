package org.unshade.method.n4;

import org.unshade.field.Knots;
import org.unshade.volume.Grid;

/**
 * One axis of a scan as ANTs pads and shrinks it. The padding holds no samples, so it only moves
 * the knots and decides which voxels are kept.
 *
 * @param size the scan's own voxels
 * @param padding the voxels added at both ends together
 * @param cells the first level's
 */
record PaddedAxis(int size, double spacing, long padding, int cells, int shrink) {

  static PaddedAxis withCells(Grid grid, int axis, int cells, int shrink) {
    return new PaddedAxis(grid.size(axis), grid.spacing(axis), 0, cells, shrink);
  }

  /** Padded to a whole number of cells. In single precision, to round as ANTs does. */
  static PaddedAxis withDistance(Grid grid, int axis, double distance, int shrink) {
    float spacing = (float) grid.spacing(axis);
    float length = (grid.size(axis) - 1f) * spacing;
    int cells = (int) Math.ceil(length / (float) distance);
    long padding = (long) ((cells * (float) distance - length) / spacing + 0.5f);
    return new PaddedAxis(grid.size(axis), grid.spacing(axis), Math.max(0, padding), cells, shrink);
  }

  /** Whether shrinking leaves too little of an axis to fit a spline along it. */
  boolean collapses() {
    return size > 1 && samples() == 1;
  }

  /** The first kept voxel that is the scan's own. */
  int firstKept() {
    return Math.floorMod(firstSample(), shrink);
  }

  /** How many of the scan's own voxels are kept. */
  int kept() {
    long last = Math.min(size - 1, firstSample() + shrink * (samples() - 1));
    return (int) Math.max(0, Math.floorDiv(last - firstKept(), shrink) + 1);
  }

  /** From the first sample to the last, those in the padding included. */
  Knots fitted() {
    return knots(firstSample(), shrink * (samples() - 1));
  }

  /** Over the whole padded scan. */
  Knots applied() {
    return knots(-before(), size + padding - 1);
  }

  private Knots knots(long first, long steps) {
    return size == 1
        ? new Knots(0, 1, 0)
        : new Knots(first * spacing, steps * spacing / cells, cells);
  }

  private long before() {
    return padding / 2;
  }

  private long samples() {
    return Math.max(1, (size + padding) / shrink);
  }

  /**
   * As an index of the scan, so negative in the padding. ITK centres the samples, but starts no
   * earlier than the first index that the factor divides.
   */
  private long firstSample() {
    double centred = (size + padding - 1 - shrink * (samples() - 1)) / 2.0 - before();
    return Math.max(nearestVoxel(centred), before() % shrink - before());
  }

  /** ITK goes there and back through millimetres, whose rounding decides between two as near. */
  private long nearestVoxel(double index) {
    double stored = (float) spacing;
    return (long) Math.floor(index * stored * (1 / stored) + 0.5);
  }
}
