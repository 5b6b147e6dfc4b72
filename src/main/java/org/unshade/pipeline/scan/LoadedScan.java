package org.unshade.pipeline.scan;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unshade.dataset.input.Input;
import org.unshade.io.image.shared.Image;
import org.unshade.method.Scan;
import org.unshade.volume.Orientation;
import org.unshade.volume.Volume;

/**
 * An input in memory.
 *
 * @param stored the file's own frames and axis order
 * @param upright the turn from the stored order to that of {@code scan} and the two fields
 * @param air the stored value of no signal, which {@code scan} is counted from
 * @param fittable false where no bias field can be fitted
 * @param convertedSidecars what dcm2niix wrote beside the image, by ending
 * @param startedNanos when reading began, by {@link System#nanoTime}
 */
public record LoadedScan(
    Input input,
    Image stored,
    Orientation upright,
    Scan scan,
    float air,
    boolean fittable,
    @Nullable Volume trueField,
    @Nullable Volume givenField,
    Map<String, byte[]> convertedSidecars,
    List<String> warnings,
    long startedNanos) {

  public double secondsSinceStart() {
    return (System.nanoTime() - startedNanos) / 1e9;
  }
}
