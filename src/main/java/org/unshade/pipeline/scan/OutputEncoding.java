package org.unshade.pipeline.scan;

import java.io.Serializable;
import org.unshade.dataset.input.ImageKinds;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.io.image.shared.OutputFormat;
import org.unshade.io.image.shared.OutputType;
import org.unshade.pipeline.request.Options;
import org.unshade.pipeline.request.Request;

/** The file format and the voxel type that the user asked for. */
public record OutputEncoding(OutputFormat format, OutputType type) implements Serializable {
  public static OutputEncoding of(Request request) {
    return new OutputEncoding(
        request.settings().find(Options.OUTPUT_FORMAT).orElse(OutputFormat.SAME),
        request.settings().find(Options.OUTPUT_TYPE).orElse(OutputType.DEFAULT));
  }

  /** How the name of an image of some kind ends. */
  public String extension(ImageHeader like, String kind) {
    return format.extension(like, ImageKinds.role(kind));
  }
}
