package org.unshade.io.image.shared;

import java.util.List;
import org.unshade.volume.Volume;

/** A file's header and its volumes, with slope and intercept applied. */
public record Image(ImageHeader header, List<Volume> frames) {}
