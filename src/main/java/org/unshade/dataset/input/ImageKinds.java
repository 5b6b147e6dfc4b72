package org.unshade.dataset.input;

import java.util.List;
import java.util.stream.Stream;
import org.unshade.io.image.shared.ImageRole;
import org.unshade.method.registry.Methods;

/** The kinds of image that a run can write for a scan. Each is also a word of the file's name. */
public final class ImageKinds {
  public static final String CORRECTED = "corrected";
  public static final String FIELD = "field";
  public static final String MASK = "mask";

  /** All that can go beside the corrected scan, the methods' own maps included. */
  public static final List<String> MAPS =
      Stream.concat(
              Stream.of(FIELD, MASK),
              Methods.all().stream().flatMap(it -> it.extraSwitches().keySet().stream().sorted()))
          .toList();

  private ImageKinds() {}

  /** How an image of a kind is stored. */
  public static ImageRole role(String kind) {
    return kind.equals(CORRECTED)
        ? ImageRole.CORRECTED
        : kind.equals(MASK) ? ImageRole.MASK : ImageRole.FIELD;
  }
}
