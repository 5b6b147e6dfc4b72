package org.unshade.io.image;

import java.util.List;
import org.unshade.volume.Volume;

/** A file's header and its volumes, with slope and intercept applied. */
public record Image(ImageHeader header, List<Volume> frames) {
  /**
   * The image as a mask. 3D Slicer keeps segments that overlap in layers, of which this is the
   * union. Any other image stays as it is.
   */
  public Image withLayersUnited() {
    if (frames.size() == 1 || !NrrdSyntax.isSegmentation(header)) {
      return this;
    }
    float[] union = new float[header.grid().count()];
    for (Volume layer : frames) {
      float[] labels = layer.voxels();
      for (int i = 0; i < union.length; i++) {
        union[i] = Math.max(union[i], labels[i]);
      }
    }
    return new Image(header.singleFrame(), List.of(new Volume(header.grid(), union)));
  }
}
