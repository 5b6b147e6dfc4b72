package org.unshade.dataset.dicom;

import java.util.regex.Pattern;
import org.unshade.io.Source.Entry;
import org.unshade.io.Source.Kind;
import org.unshade.io.image.Images;
import org.unshade.io.image.dicom.DicomReader;

/** Which files are worth opening in a search for DICOM, which has no fixed extension. */
public final class DicomNames {
  private static final Pattern DICOM = Pattern.compile("(?is).*\\.(?:dcm|dicom|ima)");

  private static final Pattern SOMETHING_ELSE =
      Pattern.compile(
          "(?is)README|LICENSE|CHANGES|DICOMDIR|.*\\.(?:json|bval|bvec|[ct]sv|txt|tab|lst|list|ods|log|md|xml|html?|pdf|jpe?g|gif|svg|zip|t?gz|bz2|tar|z?raw|mat|npy|parquet|xlsx?|docx?|ya?ml|py|sh|m|exe|dll)");

  private DicomNames() {}

  public static boolean isDicom(String name) {
    return DICOM.matcher(name).matches();
  }

  /** By its name alone. */
  public static boolean mayBeDicom(String name) {
    return isDicom(name)
        || !(Images.isImageName(name)
            || Images.isForeignName(name)
            || SOMETHING_ELSE.matcher(name).matches());
  }

  /** The size keeps out pipes and devices too, whose reading might never end. */
  public static boolean mayBeDicom(Entry file) {
    String name = file.location().name();
    return isDicom(name)
        || (file.kind() == Kind.FILE && file.size() >= DicomReader.PREAMBLE && mayBeDicom(name));
  }
}
