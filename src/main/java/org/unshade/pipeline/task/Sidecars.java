package org.unshade.pipeline.task;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.unshade.dataset.input.BidsScan;
import org.unshade.dataset.input.ImageKinds;
import org.unshade.dataset.input.Input;
import org.unshade.io.Digest;
import org.unshade.io.Location;
import org.unshade.io.Sources;
import org.unshade.io.image.Images;
import org.unshade.io.image.shared.ImageNames;
import org.unshade.io.store.Store;
import org.unshade.pipeline.scan.ErrorMessages;
import org.unshade.settings.InputException;

/**
 * The small files that go beside an input's outputs.
 *
 * @param files by their names in the output folder
 * @param faults of those that were left out
 */
public record Sidecars(Map<String, byte[]> files, List<InputException> faults) {

  /** BIDS's own for outputs of these kinds, and elsewhere copies of those beside the input. */
  static Sidecars of(Store store, Input input, Map<String, byte[]> converted, List<String> kinds) {
    List<InputException> faults = new ArrayList<>();
    BidsScan bids = input.bids();
    if (bids != null) {
      return new Sidecars(bids.outputSidecars(store, kinds, faults::add), faults);
    }
    return kinds.contains(ImageKinds.CORRECTED)
        ? copies(store, input, converted, input.outputName(ImageKinds.CORRECTED, ""))
        : new Sidecars(Map.of(), faults);
  }

  /**
   * Those beside the input or from its conversion, named after the stem of an output. They describe
   * all of its file.
   */
  public static Sidecars copies(
      Store store, Input input, Map<String, byte[]> converted, String stem) {
    Sidecars copies = new Sidecars(new LinkedHashMap<>(), new ArrayList<>());
    converted.forEach((ending, bytes) -> copies.files.put(stem + ending, bytes));
    boolean wholeFile = input.relations().channel() == null && input.series() == null;
    for (String ending : wholeFile ? ImageNames.SIDECARS : List.<String>of()) {
      Location file = input.image().parent().child(Images.stem(input.image().name()) + ending);
      try {
        store.readIfAny(file).ifPresent(bytes -> copies.files.put(stem + ending, bytes));
      } catch (IOException fault) {
        copies.faults.add(Sources.unreadable(file, fault));
      }
    }
    return copies;
  }

  static boolean isNamed(String name) {
    return ImageNames.SIDECARS.stream().anyMatch(name::endsWith);
  }

  /** Without those that would replace a different file of the user's own. */
  public Sidecars sparing(Store store, Location folder, Set<String> ours) throws IOException {
    Sidecars spared = new Sidecars(new LinkedHashMap<>(), new ArrayList<>(faults));
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Location place = folder.child(file.getKey());
      if (ours.contains(file.getKey())
          || store
              .readIfAny(place)
              .filter(bytes -> !Arrays.equals(bytes, file.getValue()))
              .isEmpty()) {
        spared.files.put(file.getKey(), file.getValue());
      } else {
        spared.faults.add(
            new InputException(
                place + " differs from the input's own, and was kept",
                "remove it to have that copied"));
      }
    }
    return spared;
  }

  /** Whether the store failed on one, which may then hold more than is known of it now. */
  boolean isIncomplete() {
    return faults.stream().anyMatch(fault -> fault.getCause() instanceof IOException);
  }

  /** Goes on without one that is forbidden, but not without one that a passing fault has hidden. */
  Sidecars checked() {
    for (InputException fault : faults) {
      if (fault.getCause() instanceof IOException cause
          && !(cause instanceof AccessDeniedException)) {
        throw fault;
      }
    }
    return this;
  }

  public List<String> warnings() {
    return faults.stream().map(ErrorMessages::describe).toList();
  }

  public void write(Store store, Location folder) throws IOException {
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      store.write(folder.child(file.getKey()), out -> out.write(file.getValue()));
    }
  }

  String digest() {
    return files.isEmpty()
        ? ""
        : Digest.of(files.values().stream().map(Digest::of).collect(Collectors.joining()));
  }
}
