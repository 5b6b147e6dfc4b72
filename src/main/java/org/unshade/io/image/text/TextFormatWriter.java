package org.unshade.io.image.text;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.unshade.io.image.shared.VoxelType;
import org.unshade.io.image.shared.VoxelWriter;

/** Writes a format whose header is text, and whose data follow it or lie in a file of their own. */
public interface TextFormatWriter {

  /**
   * The whole header, a character for each byte.
   *
   * @param dataFile null where the data follow
   */
  String header(VoxelType type, @Nullable String dataFile);

  /** Returns the count of clipped values. */
  long writeData(OutputStream out, VoxelWriter voxels) throws IOException;
}
