package org.unshade.io.image.raster;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.unshade.io.image.shared.Slices;
import org.unshade.io.image.shared.VoxelType;

/** Writes a grey PNG, or an uncompressed TIFF with a page for each slice. */
public final class RasterWriter {
  private RasterWriter() {}

  /** Returns the count of clipped values. */
  public static long write(OutputStream out, RasterHeader header, Slices slices)
      throws IOException {
    var writer = ImageIO.getImageWritersByFormatName(header.png() ? "png" : "tiff").next();
    BufferedImage page =
        specifier(header.type()).createBufferedImage(header.width(), header.height());
    float[] slice = new float[header.width() * header.height()];
    long clipped = 0;
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(stream);
      if (!header.png()) {
        writer.prepareWriteSequence(null);
      }
      for (int z = 0; z < header.pages(); z++) {
        slices.fill(0, z, slice);
        clipped += header.type().round(slice);
        page.getRaster().setSamples(0, 0, header.width(), header.height(), 0, slice);
        if (header.png()) {
          writer.write(page);
        } else {
          writer.writeToSequence(new IIOImage(page, null, null), null);
        }
      }
    } finally {
      writer.dispose();
    }
    return clipped;
  }

  private static ImageTypeSpecifier specifier(VoxelType type) {
    return switch (type) {
      case UINT8 -> ImageTypeSpecifier.createFromBufferedImageType(BufferedImage.TYPE_BYTE_GRAY);
      case UINT16 -> ImageTypeSpecifier.createFromBufferedImageType(BufferedImage.TYPE_USHORT_GRAY);
      case INT16 -> ImageTypeSpecifier.createGrayscale(Short.SIZE, DataBuffer.TYPE_SHORT, true);
      default ->
          ImageTypeSpecifier.createInterleaved(
              ColorSpace.getInstance(ColorSpace.CS_GRAY),
              new int[] {0},
              DataBuffer.TYPE_FLOAT,
              false,
              false);
    };
  }
}
