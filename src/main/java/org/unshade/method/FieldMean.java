package org.unshade.method;

import org.unshade.field.BiasField;
import org.unshade.field.SliceEvaluator;
import org.unshade.volume.Mask;

/** The geometric mean of a gain, or the plain mean of an offset, over a mask's voxels. */
final class FieldMean implements Mask.RunVisitor {
  /** One logarithm serves so many gains, which are too few for their product to overflow. */
  private static final int FACTORS = 128;

  private final boolean additive;
  private final SliceEvaluator slices;
  private final float[] slice;
  private final int width;
  private int filled = -1;
  private double sum;
  private long count;

  private FieldMean(BiasField field) {
    additive = field.additive();
    slices = field.slices();
    width = field.grid().nx();
    slice = new float[width * field.grid().ny()];
  }

  static double of(BiasField field, Mask mask) {
    FieldMean total = new FieldMean(field);
    mask.runs(total);
    double mean = total.sum / total.count;
    return field.additive() ? mean : Math.exp(mean);
  }

  @Override
  public void visit(int x, int end, int y, int z) {
    if (z != filled) {
      slices.fill(z, slice);
      filled = z;
    }
    count += end - x;
    for (int start = y * width + x, stop = y * width + end; start < stop; start += FACTORS) {
      add(start, Math.min(stop, start + FACTORS));
    }
  }

  private void add(int start, int stop) {
    double product = 1;
    double total = 0;
    for (int i = start; i < stop; i++) {
      product *= slice[i];
      total += slice[i];
    }
    sum += additive ? total : Math.log(product);
  }
}
