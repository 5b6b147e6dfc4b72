package org.unshade.volume;

/** The exact Euclidean distance transform, by lower envelopes of parabolas along each axis. */
public final class DistanceTransform {
  private DistanceTransform() {}

  /** Millimetres from each point to the nearest one of positive weight; infinite if none is. */
  public static float[] to(Grid grid, float[] weights) {
    float[] squares = new float[weights.length];
    for (int i = 0; i < squares.length; i++) {
      squares[i] = weights[i] > 0 ? 0 : Float.POSITIVE_INFINITY;
    }
    for (int axis = 0; axis < 3; axis++) {
      int size = grid.size(axis);
      double spacing = grid.spacing(axis);
      Envelope envelope = new Envelope(new double[size], new double[size], new double[size]);
      Neighbours.along(
          grid,
          axis,
          (start, end, stride) -> {
            for (int line = start; line < start + stride; line++) {
              envelope.spread(squares, line, stride, spacing);
            }
          });
    }
    for (int i = 0; i < squares.length; i++) {
      squares[i] = (float) Math.sqrt(squares[i]);
    }
    return squares;
  }

  /** Room for one line's parabolas: each one's vertex, and where it starts to be the lowest. */
  private record Envelope(double[] places, double[] heights, double[] starts) {

    void spread(float[] squares, int start, int stride, double spacing) {
      int count = 0;
      for (int i = 0; i < places.length; i++) {
        double height = squares[start + i * stride];
        if (height < Double.POSITIVE_INFINITY) {
          count = add(count, i * spacing, height);
        }
      }
      for (int i = 0, k = 0; i < places.length && count > 0; i++) {
        while (k + 1 < count && starts[k + 1] < i * spacing) {
          k++;
        }
        double offset = i * spacing - places[k];
        squares[start + i * stride] = (float) (heights[k] + offset * offset);
      }
    }

    /** Adds a parabola to the right of the others, drops those it hides and returns the count. */
    private int add(int count, double place, double height) {
      double crossing = Double.NEGATIVE_INFINITY;
      for (; count > 0; count--) {
        int k = count - 1;
        crossing = ((height - heights[k]) / (place - places[k]) + place + places[k]) / 2;
        if (crossing > starts[k]) {
          break;
        }
      }
      places[count] = place;
      heights[count] = height;
      starts[count] = crossing;
      return count + 1;
    }
  }
}
