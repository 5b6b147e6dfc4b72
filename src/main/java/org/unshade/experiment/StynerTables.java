package org.unshade.experiment;

import static org.unshade.simulate.Contrast.PD;
import static org.unshade.simulate.Contrast.T1W;
import static org.unshade.simulate.Contrast.T2W;
import static org.unshade.simulate.TestObject.CHECKERBOARD;
import static org.unshade.simulate.TestObject.ONION;
import static org.unshade.simulate.TestObject.STEP;

import java.util.List;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.TestObject;

/** The numbers of Styner 2000: the root of the fields' mean squared difference. */
final class StynerTables {

  /** The mean and the largest difference, in percent of the contrast, at a level of noise. */
  record PrintedError(double noise, double mean, double largest) {}

  record PrintedSeries<T>(T image, List<PrintedError> entries) {}

  /** Table I. Noise is in percent of the contrast. */
  static final List<PrintedSeries<TestObject>> OBJECTS =
      List.of(
          new PrintedSeries<>(
              STEP,
              List.of(
                  new PrintedError(0, 0.0000311, 0.0000472),
                  new PrintedError(40, 0.148947, 0.253286),
                  new PrintedError(80, 0.65116, 0.86723),
                  new PrintedError(120, 3.98527, 6.82645))),
          new PrintedSeries<>(
              CHECKERBOARD,
              List.of(
                  new PrintedError(0, 0.0005471, 0.001972),
                  new PrintedError(40, 0.051534, 0.067458),
                  new PrintedError(80, 0.162641, 0.25067),
                  new PrintedError(120, 0.873322, 1.55208))),
          new PrintedSeries<>(
              ONION,
              List.of(
                  new PrintedError(0, 0.0000615, 0.0001090),
                  new PrintedError(40, 0.619582, 1.68283),
                  new PrintedError(80, 1.6433, 4.04466))));

  /** Table II. Noise is in percent of the intensity range. */
  static final List<PrintedSeries<Contrast>> HEADS =
      List.of(
          new PrintedSeries<>(
              T1W,
              List.of(
                  new PrintedError(0, 0.03007, 0.08011),
                  new PrintedError(3, 0.44802, 0.58714),
                  new PrintedError(5, 0.71379, 0.83062),
                  new PrintedError(7, 0.436402, 0.50541),
                  new PrintedError(9, 0.56793, 0.60492))),
          new PrintedSeries<>(
              T2W,
              List.of(
                  new PrintedError(0, 0.05902, 0.10983),
                  new PrintedError(3, 0.70192, 0.74620),
                  new PrintedError(5, 0.99343, 1.08403),
                  new PrintedError(7, 2.32724, 2.37639),
                  new PrintedError(9, 2.88804, 3.22135))),
          new PrintedSeries<>(
              PD,
              List.of(
                  new PrintedError(0, 0.05236, 0.17399),
                  new PrintedError(3, 0.44090, 0.59771),
                  new PrintedError(5, 0.72606, 0.84473),
                  new PrintedError(7, 0.93939, 1.21379),
                  new PrintedError(9, 0.91545, 0.93876))));

  private StynerTables() {}
}
