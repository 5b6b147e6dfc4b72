package org.unshade.pipeline.scan;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.unshade.dataset.input.Input;
import org.unshade.io.Location;
import org.unshade.io.Source;
import org.unshade.io.image.Images;
import org.unshade.io.image.dicom.ConvertedSeries;
import org.unshade.io.image.dicom.Dcm2niix;
import org.unshade.io.image.dicom.DicomSeries;
import org.unshade.io.image.shared.Image;
import org.unshade.io.image.shared.ImageHeader;

/** An image that is ready to be read: a file, or a DICOM series that has been converted. */
record ImageFile(Source source, Location file) {

  /** The input's own image, or one of its companions. */
  static ImageFile of(Source source, Input input, Location file) {
    DicomSeries series = input.dicom().get(file);
    return new ImageFile(
        series == null ? source : ConvertedSeries.of(source, series, Dcm2niix.of(System.getenv())),
        file);
  }

  ImageHeader header() {
    return Images.readHeader(source, file);
  }

  Image read() {
    return Images.read(source, file);
  }

  /** Those that a conversion has written, by their endings. */
  Map<String, byte[]> sidecars() {
    return source instanceof ConvertedSeries converted ? converted.sidecars() : Map.of();
  }

  List<String> warnings() {
    return source instanceof ConvertedSeries converted ? converted.warnings() : List.of();
  }

  /** Frees the disk space of a conversion now, and not when Java collects it. */
  void release() {
    try {
      if (source instanceof ConvertedSeries converted) {
        converted.close();
      }
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
