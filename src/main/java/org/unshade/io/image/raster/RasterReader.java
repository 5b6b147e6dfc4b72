package org.unshade.io.image.raster;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.unshade.io.Location;
import org.unshade.io.image.shared.Image;
import org.unshade.io.image.shared.ImageContent;
import org.unshade.io.image.shared.ImageErrors;
import org.unshade.io.image.shared.SizeLimits;
import org.unshade.io.image.shared.VoxelType;
import org.unshade.settings.InputException;
import org.unshade.volume.Volume;

/** Reads grey PNG and TIFF images as their stored numbers, with no gamma or colour profile. */
public final class RasterReader {
  /** More pixels than any of these formats' compressions packs into a byte. */
  private static final int MOST_PIXELS_PER_BYTE = 16_384;

  private final ImageContent content;
  private final Location file;
  private final ImageReader reader;
  private final TiffPages pages;

  private RasterReader(ImageContent content, ImageReader reader, TiffPages pages) {
    this.pages = pages;
    this.content = content;
    this.file = content.file();
    this.reader = reader;
  }

  public static Image read(ImageContent content, boolean png, boolean withVoxels)
      throws IOException {
    SizeLimits.checkPictureFile(content.file(), content.fileSize());
    byte[] bytes = content.in().readNBytes(SizeLimits.PICTURE_BYTES);
    TiffPages pages =
        png
            ? new TiffPages(List.of(TiffSamples.USUAL), new BitSet())
            : TiffPages.prepare(bytes, content.file());
    ImageReader reader = ImageIO.getImageReadersByFormatName(png ? "png" : "tiff").next();
    try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
      reader.setInput(in, false, png);
      RasterReader raster = new RasterReader(content, reader, pages);
      RasterHeader header = raster.header(png);
      return new Image(header, withVoxels ? List.of(raster.volume(header)) : List.of());
    } catch (InputException refusal) {
      throw refusal;
    } catch (IIOException | RuntimeException undecodable) {
      // The JDK's decoders meet damage with all manner of unchecked exceptions.
      if (undecodable.getCause() instanceof EOFException early) {
        throw early;
      }
      throw new InputException(
          content.file() + " is damaged, or a kind of image that cannot be decoded",
          "save it again as an 8- or 16-bit grey PNG or TIFF");
    } finally {
      reader.dispose();
    }
  }

  private RasterHeader header(boolean png) throws IOException {
    int width = reader.getWidth(0);
    int height = reader.getHeight(0);
    SizeLimits.checkSizes(file, width, height, pages.count());
    long tile = (long) reader.getTileWidth(0) * reader.getTileHeight(0);
    long pixels =
        Math.max((long) width * height * pages.count(), reader.isImageTiled(0) ? tile : 0);
    if (pixels > content.fileSize() * MOST_PIXELS_PER_BYTE) {
      throw ImageErrors.truncated(file, "it is too short for the pixels that its header claims");
    }
    for (int page = 1; page < pages.count(); page++) {
      if (reader.getWidth(page) != width || reader.getHeight(page) != height) {
        throw new InputException(file + " has pages of different sizes", "save the one to correct");
      }
    }
    VoxelType type =
        switch (reader.getRawImageType(0).getSampleModel().getDataType()) {
          case DataBuffer.TYPE_BYTE -> VoxelType.UINT8;
          case DataBuffer.TYPE_USHORT -> VoxelType.UINT16;
          case DataBuffer.TYPE_SHORT -> VoxelType.INT16;
          default -> VoxelType.FLOAT32;
        };
    if (pages.samples().stream().anyMatch(samples -> samples != TiffSamples.USUAL)) {
      type =
          pages.samples().stream().allMatch(TiffSamples.INT8::equals)
              ? VoxelType.INT16
              : VoxelType.FLOAT32;
    }
    return new RasterHeader(png, type, width, height, pages.count());
  }

  private Volume volume(RasterHeader header) throws IOException {
    SizeLimits.checkHeap(file, header);
    float[] voxels = new float[header.grid().count()];
    for (int page = 0; page < header.pages(); page++) {
      BufferedImage image = reader.read(page);
      if (pages.differenced().get(page)) {
        sumDifferences(image.getRaster(), reader.getTileWidth(page));
      }
      for (int y = 0; y < header.height(); y++) {
        float[] row = greyRow(image, pages.samples().get(page), y);
        System.arraycopy(row, 0, voxels, header.grid().index(0, y, page), header.width());
      }
    }
    return new Volume(header.grid(), voxels);
  }

  /** Sums start anew in each tile. Storing them in 16 bits wraps them as the format intends. */
  private static void sumDifferences(WritableRaster raster, int tileWidth) {
    int[] row = new int[raster.getWidth()];
    for (int y = 0; y < raster.getHeight(); y++) {
      raster.getSamples(0, y, row.length, 1, 0, row);
      for (int x = 1; x < row.length; x++) {
        row[x] += x % tileWidth == 0 ? 0 : row[x - 1];
      }
      raster.setSamples(0, y, row.length, 1, 0, row);
    }
  }

  /** Grey that was saved with a palette or in equal channels is grey still. Alpha is ignored. */
  private float[] greyRow(BufferedImage image, TiffSamples samples, int y) {
    Raster raster = image.getRaster();
    int width = raster.getWidth();
    float[] row = samples.row(raster, y, 0);
    boolean grey = true;
    if (image.getColorModel() instanceof IndexColorModel palette) {
      for (int x = 0; x < width; x++) {
        int index = (int) row[x];
        int red = palette.getRed(index);
        grey &= red == palette.getGreen(index) && red == palette.getBlue(index);
        row[x] = red;
      }
    } else {
      int channels = raster.getNumBands() - (image.getColorModel().hasAlpha() ? 1 : 0);
      for (int band = 1; band < channels; band++) {
        grey &= Arrays.equals(row, samples.row(raster, y, band));
      }
    }
    if (!grey) {
      throw ImageErrors.colour(file);
    }
    return row;
  }
}
