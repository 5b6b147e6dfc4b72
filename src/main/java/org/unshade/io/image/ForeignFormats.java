package org.unshade.io.image;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.unshade.io.Location;
import org.unshade.settings.InputException;

/** Files that people take for scans and that we do not read, so that a refusal can name them. */
final class ForeignFormats {

  /** A format, known by a mark at an offset or by how its files' names end. */
  private record Signature(
      String name, String cure, int offset, String mark, List<String> endings) {}

  private static final String MINC_CURE = "convert it to NIfTI with mnc2nii";
  private static final String ITK_CURE = "convert it to NIfTI, with 3D Slicer or c3d for example";

  private static final List<Signature> FORMATS =
      List.of(
          new Signature(
              "a git-lfs pointer",
              "fetch the NIfTI file or image itself with git lfs pull",
              0,
              "version https://git-lfs",
              List.of()),
          new Signature(
              "a git-annex pointer",
              "fetch the NIfTI file or image itself with datalad get",
              0,
              "/annex/objects/",
              List.of()),
          new Signature(
              "DICOM", "convert it to NIfTI with dcm2niix", 128, "DICM", List.of(".dcm", ".ima")),
          new Signature("MINC", MINC_CURE, 0, "CDF", List.of(".mnc", ".mnc.gz")),
          new Signature("MINC 2 or other HDF5", MINC_CURE, 1, "HDF", List.of()),
          new Signature("BigTIFF", "save it as a plain TIFF or as NIfTI", 0, "II+\0", List.of()),
          new Signature("JPEG", "give the original as PNG or TIFF", 0, "\377\330\377", List.of()),
          new Signature("NRRD", ITK_CURE, 0, "NRRD", List.of(".nrrd", ".nhdr")),
          new Signature("MetaImage", ITK_CURE, 0, "ObjectType", List.of(".mha", ".mhd")),
          new Signature(
              "FreeSurfer's MGZ or MGH",
              "convert it to NIfTI with mri_convert",
              0,
              "\0\0\0\1",
              List.of(".mgz", ".mgh")));

  private ForeignFormats() {}

  /** The ending of a lower-case name, if it is a foreign format's. */
  static Optional<String> ending(String name) {
    return FORMATS.stream().flatMap(f -> f.endings.stream()).filter(name::endsWith).findFirst();
  }

  /** Why a file that starts so is not read. */
  static InputException refusal(Location file, byte[] start) {
    if (start.length == 0) {
      return ImageErrors.truncated(file, "it is empty");
    }
    String text = new String(start, StandardCharsets.ISO_8859_1);
    String name = file.name().toLowerCase(Locale.ROOT);
    for (Signature format : FORMATS) {
      if (text.startsWith(format.mark, format.offset)
          || format.endings.stream().anyMatch(name::endsWith)) {
        return new InputException(file + " is " + format.name, format.cure);
      }
    }
    return new InputException(
        file + " is not a NIfTI, Analyze, PNG or TIFF image", "convert it to NIfTI");
  }
}
