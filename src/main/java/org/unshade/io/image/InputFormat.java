package org.unshade.io.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.unshade.io.Location;
import org.unshade.io.image.nifti.NiftiLayout;
import org.unshade.io.image.shared.ImageNames;

/** The formats that are read, as the start of a file tells them apart. */
enum InputFormat {
  NIFTI,
  NRRD,
  META_IMAGE,
  MGH,
  MINC_1,
  MINC_2,
  PNG,
  TIFF;

  /** Enough for every mark by which a format is known. */
  static final int MARK_BYTES = 132;

  private static final Pattern META_START = Pattern.compile("\\s*(ObjectType|NDims)\\s*=");
  private static final Pattern ANY_FIELD = Pattern.compile("\\s*\\w+\\s*=");

  /** FreeSurfer keeps an intent, such as that of labels, in the two bytes above the version. */
  private static final Pattern MGH_WITH_INTENT = Pattern.compile("\\x00..\\x01", Pattern.DOTALL);

  /** Empty for a foreign file. Bare voxels can start like anything, so there the name decides. */
  static Optional<InputFormat> of(Location file, byte[] start) {
    return ForeignFormats.isSecondFile(file.name())
        ? Optional.empty()
        : Arrays.stream(values()).filter(format -> format.matches(file, start)).findFirst();
  }

  private boolean matches(Location file, byte[] start) {
    String mark = new String(start, ISO_8859_1);
    return switch (this) {
      case NIFTI -> NiftiLayout.startingWith(start).isPresent();
      case NRRD -> mark.startsWith("NRRD");
      case META_IMAGE ->
          (ImageNames.ending(file.name()).startsWith(".mh") ? ANY_FIELD : META_START)
              .matcher(mark)
              .lookingAt();
      case MGH ->
          ImageNames.ending(file.name()).startsWith(".mg")
              ? MGH_WITH_INTENT.matcher(mark).lookingAt()
              : mark.startsWith("\0\0\0\1");
      case MINC_1 -> mark.startsWith("CDF");
      case MINC_2 -> mark.startsWith("\211HDF");
      case PNG -> mark.startsWith("\211PNG");
      case TIFF -> mark.startsWith("II*\0") || mark.startsWith("MM\0*");
    };
  }
}
