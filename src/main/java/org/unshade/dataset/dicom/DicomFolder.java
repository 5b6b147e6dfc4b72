package org.unshade.dataset.dicom;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.unshade.io.Location;
import org.unshade.io.Parallel;
import org.unshade.io.Source;
import org.unshade.io.Source.Entry;
import org.unshade.io.Sources;
import org.unshade.io.image.dicom.DicomHeader;
import org.unshade.io.image.dicom.DicomReader;
import org.unshade.settings.InputException;

/** The DICOM files of one folder, sorted into stacks. */
final class DicomFolder {
  /** Headers are reduced to stacks after so many files, which bounds the memory that they take. */
  private static final int BATCH = 2048;

  /**
   * What a file turned out to be.
   *
   * @param dicom whether its name or its content says so
   * @param passing whether the fault is the storage's, and may be gone in the next run
   */
  private record FileHeaders(
      Location file,
      List<DicomHeader> images,
      boolean dicom,
      @Nullable InputException fault,
      boolean passing) {}

  private final Map<SliceStack.Key, List<SliceStack>> stacks = new LinkedHashMap<>();
  private final Map<Location, InputException> faults = new LinkedHashMap<>();
  private boolean holdsDicom;
  private @Nullable InputException storageFault;

  /** Reads the headers of these files, many at a time, into their folders. */
  static void read(Source source, List<Entry> files, Map<Location, DicomFolder> into) {
    for (int from = 0; from < files.size(); from += BATCH) {
      List<Entry> batch = files.subList(from, Math.min(files.size(), from + BATCH));
      for (FileHeaders headers : Parallel.mapUnchecked(batch, file -> read(source, file))) {
        into.computeIfAbsent(headers.file.parent(), folder -> new DicomFolder()).add(headers);
      }
    }
  }

  List<SliceStack> stacks() {
    return stacks.values().stream().flatMap(List::stream).toList();
  }

  /** Of the files that could not be read. */
  Map<Location, InputException> faults() {
    return faults;
  }

  boolean holdsDicom() {
    return holdsDicom;
  }

  /** Where there is one, any series here may lack files that it has. */
  @Nullable InputException storageFault() {
    return storageFault;
  }

  private void add(FileHeaders headers) {
    holdsDicom |= headers.dicom;
    if (headers.fault != null) {
      faults.put(headers.file, headers.fault);
      storageFault = headers.passing ? headers.fault : storageFault;
    }
    for (DicomHeader image : headers.images) {
      if (!image.isDirectory()) {
        stackOf(image).add(headers.file, image);
      }
    }
  }

  private SliceStack stackOf(DicomHeader image) {
    List<SliceStack> alike =
        stacks.computeIfAbsent(SliceStack.Key.of(image), key -> new ArrayList<>());
    for (SliceStack stack : alike) {
      if (stack.isOrientedLike(image)) {
        return stack;
      }
    }
    SliceStack stack = new SliceStack(image);
    alike.add(stack);
    return stack;
  }

  private static FileHeaders read(Source source, Entry entry) {
    Location file = entry.location();
    boolean named = DicomNames.isDicom(file.name());
    try (InputStream in =
        source.open(entry.kind() == Source.Kind.FILE ? entry : Sources.file(source, file))) {
      List<DicomHeader> images = DicomReader.read(in);
      return named && images.isEmpty()
          ? damaged(file)
          : new FileHeaders(file, images, !images.isEmpty(), null, false);
    } catch (EOFException | ZipException malformed) {
      return damaged(file);
    } catch (InputException absent) {
      return new FileHeaders(file, List.of(), named, absent, false);
    } catch (IOException fault) {
      boolean passing = !(fault instanceof AccessDeniedException);
      return new FileHeaders(file, List.of(), named, Sources.unreadable(file, fault), passing);
    }
  }

  private static FileHeaders damaged(Location file) {
    InputException fault =
        new InputException(
            file + " is damaged: its DICOM header is missing, cut short or malformed",
            "copy or export it again, since a series beside it may lack this slice");
    return new FileHeaders(file, List.of(), true, fault, false);
  }
}
