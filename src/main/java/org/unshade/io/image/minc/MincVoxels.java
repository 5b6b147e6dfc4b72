package org.unshade.io.image.minc;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.unshade.io.Location;
import org.unshade.io.image.shared.ImageErrors;
import org.unshade.io.image.shared.VoxelCoding;
import org.unshade.io.image.shared.VoxelReader;

/**
 * MINC's scaling: in each slice, the valid range of the stored integers stands for the values from
 * its image-min to its image-max. Floating-point numbers are the values themselves.
 */
final class MincVoxels {
  private final Location file;
  private final MincVariable image;

  /** The count of the slowest dimensions, which alone the scaling varies with. */
  private final int outerRank;

  private final double[] slopes;
  private final double[] intercepts;

  MincVoxels(Location file, MincVariable.Container minc, MincVariable image) {
    this.file = file;
    this.image = image;
    if (!image.type().isInteger()) {
      outerRank = 0;
      slopes = new double[] {1};
      intercepts = new double[] {0};
      return;
    }
    Optional<MincVariable> min = minc.variable("image-min");
    Optional<MincVariable> max = minc.variable("image-max");
    outerRank = Math.max(min.map(this::reach).orElse(0), max.map(this::reach).orElse(0));
    double[] valid = validRange();
    intercepts = perSlice(min, 0);
    slopes = perSlice(max, 1);
    for (int slice = 0; slice < slopes.length; slice++) {
      slopes[slice] = (slopes[slice] - intercepts[slice]) / (valid[1] - valid[0]);
      intercepts[slice] -= valid[0] * slopes[slice];
      if (!Double.isFinite(slopes[slice]) || !Double.isFinite(intercepts[slice])) {
        throw ImageErrors.damaged(file, "its valid range, image-min and image-max give no scale");
      }
    }
  }

  boolean isScaled() {
    return Arrays.stream(slopes).anyMatch(slope -> slope != 1)
        || Arrays.stream(intercepts).anyMatch(intercept -> intercept != 0);
  }

  VoxelReader reader() {
    ByteBuffer data = image.data().get();
    int width = image.type().bytes;
    int perSlice = data.remaining() / width / slopes.length;
    return (to, start, count) -> {
      for (int done = 0; done < count; ) {
        int next = data.position() / width;
        int slice = next / perSlice;
        int part = Math.min(count - done, perSlice - next % perSlice);
        new VoxelCoding(image.type(), slopes[slice], intercepts[slice])
            .decode(data.slice().order(data.order()), to, start + done, part);
        data.position(data.position() + part * width);
        done += part;
      }
    };
  }

  private double[] validRange() {
    double[] range =
        image.numbers(
            file,
            "valid_range",
            image.numbers(file, "valid_min", image.type().least())[0],
            image.numbers(file, "valid_max", image.type().greatest())[0]);
    return Arrays.stream(range).sorted().toArray();
  }

  /** The count of the image's dimensions up to the fastest that a bound varies with. */
  private int reach(MincVariable bound) {
    int reach = 0;
    for (int i = 0; i < bound.sizes().length; i++) {
      int axis = axis(bound, i);
      boolean fits = axis >= reach && axis < image.sizes().length - 2;
      if (fits && image.sizes()[axis] == bound.sizes()[i]) {
        reach = axis + 1;
      } else if (bound.sizes()[i] != 1) {
        throw ImageErrors.damaged(file, "its image-min or image-max does not match its slices");
      }
    }
    return reach;
  }

  private int axis(MincVariable bound, int i) {
    return i < bound.dimensions().size()
        ? image.dimensions().indexOf(bound.dimensions().get(i))
        : -1;
  }

  private double[] perSlice(Optional<MincVariable> stated, double otherwise) {
    int[] sizes = image.sizes();
    double[] perSlice =
        new double[Arrays.stream(sizes, 0, outerRank).reduce(1, Math::multiplyExact)];
    if (stated.isEmpty()) {
      Arrays.fill(perSlice, otherwise);
      return perSlice;
    }
    MincVariable bound = stated.get();
    int[] strides = new int[outerRank];
    for (int i = bound.sizes().length - 1, stride = 1; i >= 0; stride *= bound.sizes()[i--]) {
      if (bound.sizes()[i] > 1) {
        strides[axis(bound, i)] = stride;
      }
    }
    double[] values = MincVariable.values(bound.data().get(), bound.type());
    for (int slice = 0; slice < perSlice.length; slice++) {
      int at = 0;
      for (int axis = outerRank - 1, rest = slice; axis >= 0; rest /= sizes[axis--]) {
        at += rest % sizes[axis] * strides[axis];
      }
      perSlice[slice] = values[at];
    }
    return perSlice;
  }
}
