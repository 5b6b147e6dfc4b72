package org.unshade.io.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.unshade.io.Location;
import org.unshade.io.image.dicom.DicomReader;
import org.unshade.io.image.shared.ImageErrors;
import org.unshade.settings.InputException;

/** Files that people take for scans and that we do not read, so that a refusal can name them. */
final class ForeignFormats {

  /** A format, known by how its files start or by how their names end. */
  private record Signature(String name, String cure, Pattern start, List<String> endings) {
    Signature(String name, String cure, String start, String... endings) {
      this(name, cure, Pattern.compile(start, Pattern.DOTALL), List.of(endings));
    }

    boolean starts(byte[] bytes) {
      return start.matcher(new String(bytes, ISO_8859_1)).lookingAt();
    }

    InputException refusal(Location file) {
      return new InputException(file + " is " + name, cure);
    }
  }

  private static final String NO_MARK = "(?!)";
  private static final String CONVERT = "convert it to NIfTI with ";
  private static final Pattern SECOND_FILE = Pattern.compile("\\.(brik(\\.gz|\\.bz2)?|rec)$");

  private static final List<Signature> FORMATS =
      List.of(
          new Signature(
              "a git-lfs pointer",
              "fetch the NIfTI file or image itself with git lfs pull",
              "version https://git-lfs"),
          new Signature(
              "a git-annex pointer",
              "fetch the NIfTI file or image itself with datalad get",
              "/annex/objects/"),
          new Signature("DICOM", CONVERT + "dcm2niix", DicomReader.MARK, ".dcm", ".dicom", ".ima"),
          new Signature(
              "an MRtrix image", CONVERT + "mrconvert", "mrtrix image", ".mif", ".mif.gz", ".mih"),
          new Signature(
              "an AFNI dataset",
              CONVERT + "3dAFNItoNIFTI",
              "\\s*type\\s*=\\s*\\w+-attribute",
              afniEndings()),
          new Signature(
              "Philips PAR/REC",
              CONVERT + "dcm2niix",
              "# === DATA DESCRIPTION FILE",
              ".par",
              ".rec"),
          new Signature(
              "Bruker ParaVision", CONVERT + "BrkRaw or Bru2Nii", "##TITLE=Parameter List"),
          new Signature(
              "Varian FDF",
              "export it as DICOM, and " + CONVERT + "dcm2niix",
              "#!/usr/local/fdf",
              ".fdf"),
          new Signature(
              "a BrainVoyager volume",
              "export it as NIfTI from BrainVoyager",
              NO_MARK,
              ".vmr",
              ".v16"),
          new Signature("GIPL", CONVERT + "c3d", NO_MARK, ".gipl", ".gipl.gz"),
          new Signature("a VTK file", CONVERT + "c3d, if it holds an image", "# vtk DataFile"),
          new Signature("ECAT", CONVERT + "dcm2niix", "MATRIX7"),
          new Signature("BigTIFF", "save it as a plain TIFF or as NIfTI", "II\\+\\x00|MM\\x00\\+"),
          new Signature("JPEG", "give the original as PNG or TIFF", "\\xff\\xd8\\xff"));

  private ForeignFormats() {}

  /** The lower-case ending of a name, if it is a foreign format's. */
  static Optional<String> ending(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return FORMATS.stream().flatMap(f -> f.endings.stream()).filter(lower::endsWith).findFirst();
  }

  static Optional<String> cure(String name) {
    return named(name).map(Signature::cure);
  }

  static boolean isSecondFile(String name) {
    return ending(name).filter(SECOND_FILE.asPredicate()).isPresent();
  }

  /** Why a file that starts so is not read. */
  static InputException refusal(Location file, byte[] start) {
    if (start.length == 0) {
      return ImageErrors.truncated(file, "it is empty");
    }
    return FORMATS.stream()
        .filter(format -> format.starts(start))
        .findFirst()
        .or(() -> named(file.name()))
        .map(format -> format.refusal(file))
        .orElseGet(
            () ->
                new InputException(
                    file
                        + " is not a NIfTI, Analyze, NRRD, MetaImage, MGH, MINC, PNG or TIFF image",
                    "convert it to NIfTI"));
  }

  private static Optional<Signature> named(String name) {
    return ending(name)
        .flatMap(it -> FORMATS.stream().filter(f -> f.endings.contains(it)).findFirst());
  }

  /** The view belongs to the ending, so that a dataset and its conversion have one stem. */
  private static String[] afniEndings() {
    return Stream.of("+orig", "+acpc", "+tlrc", "")
        .flatMap(view -> Stream.of(".head", ".brik", ".brik.gz", ".brik.bz2").map(view::concat))
        .filter(ending -> !ending.equals(".head"))
        .toArray(String[]::new);
  }
}
