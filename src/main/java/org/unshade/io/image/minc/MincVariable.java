package org.unshade.io.image.minc;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.unshade.io.Location;
import org.unshade.io.image.shared.ImageErrors;
import org.unshade.io.image.shared.VoxelType;

/**
 * An array with its attributes, as both MINC 1 and MINC 2 have them.
 *
 * @param dimensions their names, the slowest first
 * @param data all its numbers, in a buffer of their byte order
 */
record MincVariable(
    List<String> dimensions,
    int[] sizes,
    VoxelType type,
    Map<String, String> texts,
    Map<String, double[]> numbers,
    Supplier<ByteBuffer> data) {

  /** The variables of a file, by their names in MINC 1. */
  interface Container {
    Optional<MincVariable> variable(String name);
  }

  static double[] values(ByteBuffer buffer, VoxelType type) {
    double[] values = new double[buffer.remaining() / type.bytes];
    Arrays.setAll(values, i -> type.value(buffer, i * type.bytes));
    return values;
  }

  /** Empty where there is no such attribute. */
  String text(String name) {
    return texts.getOrDefault(name, "");
  }

  /** An attribute's numbers, which must be as many as those that stand in for a missing one. */
  double[] numbers(Location file, String name, double... otherwise) {
    double[] stated = numbers.getOrDefault(name, otherwise);
    if (stated.length != otherwise.length || texts.containsKey(name)) {
      throw ImageErrors.damaged(file, "its attribute " + name + " is malformed");
    }
    return stated;
  }
}
