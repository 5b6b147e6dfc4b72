package org.unshade.io.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.unshade.io.Location;
import org.unshade.io.gzip.GzipWriter;
import org.unshade.io.image.meta.MetaWriter;
import org.unshade.io.image.mgh.MghFormat;
import org.unshade.io.image.nifti.NiftiHeader;
import org.unshade.io.image.nifti.NiftiLayout;
import org.unshade.io.image.nrrd.NrrdWriter;
import org.unshade.io.image.raster.RasterHeader;
import org.unshade.io.image.raster.RasterWriter;
import org.unshade.io.image.shared.Geometry;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.io.image.shared.ImageNames;
import org.unshade.io.image.shared.ImageRole;
import org.unshade.io.image.shared.OutputFormat;
import org.unshade.io.image.shared.OutputType;
import org.unshade.io.image.shared.Slices;
import org.unshade.io.image.shared.VoxelCoding;
import org.unshade.io.image.shared.VoxelType;
import org.unshade.io.image.shared.VoxelWriter;
import org.unshade.io.image.text.TextFormatWriter;
import org.unshade.io.store.Store;
import org.unshade.settings.InputException;

/**
 * Writes images with the geometry of another, slice by slice, always to the same bytes. The ending
 * of a name picks the format. Only a PNG or TIFF can be written as one.
 */
public final class ImageWriter {
  private ImageWriter() {}

  /** The lower-case endings of the names that can be written. */
  public static List<String> endings() {
    return Stream.of(OutputFormat.endings(), List.of(".hdr"), ImageNames.PICTURES)
        .flatMap(List::stream)
        .toList();
  }

  public static boolean isWritable(String name) {
    return endings().contains(ImageNames.ending(name));
  }

  /** Every file that writing this one makes: itself, and then a detached header's data file. */
  public static List<Location> files(Location file) {
    return ImageNames.dataFileName(file.name())
        .map(name -> List.of(file, file.parent().child(name)))
        .orElse(List.of(file));
  }

  /**
   * Writes a file, and before it any data file that it names.
   *
   * @param type applies to the corrected role alone
   * @param slices asked a second time where the range of the values must be known first
   * @return the count of values that an integer type had to clip
   */
  public static long write(
      Store store,
      Location file,
      ImageHeader like,
      ImageRole role,
      OutputType type,
      Supplier<Slices> slices)
      throws IOException {
    long[] clipped = new long[1];
    for (ImagePart part : parts(file, like, role, type, slices)) {
      store.write(part.file(), out -> clipped[0] += part.content().writeTo(out));
    }
    return clipped[0];
  }

  /** One of an image's files. */
  public record ImagePart(Location file, Encoder content) {}

  /** Writes a file's bytes, and returns the count of values that an integer type had to clip. */
  public interface Encoder {
    long writeTo(OutputStream out) throws IOException;
  }

  /** The files that {@link #write} makes, in the order in which they should get their names. */
  public static List<ImagePart> parts(
      Location file, ImageHeader like, ImageRole role, OutputType type, Supplier<Slices> slices) {
    String name = file.name();
    VoxelCoding coding = coding(name, like, role, type, slices);
    List<Location> files = files(file);
    if (files.size() == 1) {
      return List.of(
          new ImagePart(file, out -> write(out, like, role, name, coding, slices.get())));
    }
    ImageHeader header = ImageHeaders.forRole(like, role);
    byte[] bytes;
    Encoder data;
    if (ImageNames.isPair(file)) {
      NiftiHeader nifti = NiftiHeader.like(header);
      bytes = nifti.bytesFor(role, coding);
      nifti.layout().markPair(NiftiLayout.littleEndian(bytes));
      data = out -> voxels(header, coding, slices.get()).write(out, ByteOrder.LITTLE_ENDIAN);
    } else {
      TextFormatWriter writer =
          ImageNames.ending(name).equals(".nhdr") ? new NrrdWriter(header) : new MetaWriter(header);
      bytes = writer.header(coding.type(), reference(files.get(1))).getBytes(ISO_8859_1);
      data = out -> writer.writeData(out, voxels(header, coding, slices.get()));
    }
    return List.of(
        new ImagePart(files.get(1), data),
        new ImagePart(
            file,
            out -> {
              out.write(bytes);
              return 0;
            }));
  }

  /** Refuses a name that cannot be given to an image of some role, from its header alone. */
  public static void checkName(Location file, ImageHeader like, ImageRole role) {
    checkFormat(file.name(), like, role);
    if (!ImageNames.isPair(file)) {
      files(file).stream().skip(1).forEach(ImageWriter::reference);
    }
  }

  /** Refuses a type that would ruin a corrected image whose tissue will span this range. */
  public static void checkType(
      String name, ImageHeader like, OutputType type, double least, double greatest) {
    CodingChoice.checkHolds(name, like, type, least, greatest);
  }

  /**
   * Writes a format of one file with the default type, and leaves the stream open.
   *
   * @return the count of values that an integer format had to clip
   */
  public static long write(
      OutputStream out, ImageHeader like, ImageRole role, String fileName, Slices slices)
      throws IOException {
    VoxelCoding coding = coding(fileName, like, role, OutputType.DEFAULT, () -> slices);
    return write(out, like, role, fileName, coding, slices);
  }

  /** Refuses a name that does not suit the image, before any voxel is asked for. */
  private static VoxelCoding coding(
      String name, ImageHeader like, ImageRole role, OutputType type, Supplier<Slices> slices) {
    checkFormat(name, like, role);
    return role == ImageRole.CORRECTED
        ? CodingChoice.of(name, like, type, slices)
        : VoxelCoding.plain(role.type(VoxelType.FLOAT32));
  }

  private static void checkFormat(String name, ImageHeader like, ImageRole role) {
    String ending = ImageNames.ending(name);
    boolean suits =
        ImageNames.PICTURES.contains(ending)
            ? like instanceof RasterHeader
                && (ending.startsWith(".tif") || ending.equals(like.extension(role)))
            : isWritable(name);
    if (!suits) {
      throw new InputException(
          name + " names no format that can hold this image",
          "end its name in " + like.extension(role));
    }
    if (!ImageNames.isNifti(name) && !Geometry.of(like).spansSpace()) {
      throw new InputException(
          name + " cannot hold an image whose axes do not span space", "end its name in .nii.gz");
    }
  }

  private static long write(
      OutputStream out,
      ImageHeader like,
      ImageRole role,
      String name,
      VoxelCoding coding,
      Slices slices)
      throws IOException {
    String ending = ImageNames.ending(name);
    if (like instanceof RasterHeader raster && ImageNames.PICTURES.contains(ending)) {
      boolean png = ending.equals(".png");
      return RasterWriter.write(
          out,
          new RasterHeader(png, coding.type(), raster.width(), raster.height(), raster.pages()),
          slices);
    }
    ImageHeader header = ImageHeaders.forRole(like, role);
    VoxelWriter voxels = voxels(header, coding, slices);
    GzipWriter gzip = ending.endsWith("gz") ? new GzipWriter(out) : null;
    OutputStream to = gzip == null ? out : gzip;
    long clipped =
        switch (ending) {
          case ".nii", ".nii.gz" -> {
            to.write(NiftiHeader.like(header).bytesFor(role, coding));
            yield voxels.write(to, ByteOrder.LITTLE_ENDIAN);
          }
          case ".mgh", ".mgz" -> MghFormat.write(to, header, voxels);
          case ".nrrd" -> writeAttached(to, new NrrdWriter(header), voxels);
          case ".mha" -> writeAttached(to, new MetaWriter(header), voxels);
          default ->
              throw new InputException(
                  name + " needs a data file beside it", "end its name in .nrrd or .mha");
        };
    if (gzip != null) {
      gzip.finish();
    }
    return clipped;
  }

  private static long writeAttached(OutputStream out, TextFormatWriter writer, VoxelWriter voxels)
      throws IOException {
    out.write(writer.header(voxels.coding().type(), null).getBytes(ISO_8859_1));
    return writer.writeData(out, voxels);
  }

  private static VoxelWriter voxels(ImageHeader header, VoxelCoding coding, Slices slices) {
    return new VoxelWriter(header.grid(), header.frames(), coding, slices);
  }

  /**
   * A data file's name as a header gives it, so that no reader takes it for a list or a pattern.
   */
  private static String reference(Location dataFile) {
    String name = dataFile.name();
    if (name.contains("%") || name.chars().anyMatch(Character::isISOControl)) {
      throw new InputException(
          dataFile + " cannot be named in a header, because of a % or a control character",
          "write .nrrd or .mha, or choose another name");
    }
    String path = name.startsWith("LIST") || !name.matches("\\w.*") ? "./" + name : name;
    return new String(path.getBytes(UTF_8), ISO_8859_1);
  }
}
