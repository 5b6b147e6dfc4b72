package org.unshade.dataset;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.unshade.dataset.dicom.DicomSearch;
import org.unshade.dataset.input.Companion;
import org.unshade.dataset.input.Ids;
import org.unshade.dataset.input.ImageKinds;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.input.MapNames;
import org.unshade.dataset.input.Selection;
import org.unshade.dataset.input.Warnings;
import org.unshade.dataset.manifest.ManifestInputs;
import org.unshade.dataset.related.Channels;
import org.unshade.dataset.search.BidsDataset;
import org.unshade.dataset.search.Folders;
import org.unshade.dataset.search.Glob;
import org.unshade.dataset.search.MaskFolder;
import org.unshade.dataset.search.ScanSearch;
import org.unshade.dataset.search.Selector;
import org.unshade.io.Location;
import org.unshade.io.Parallel;
import org.unshade.io.Source;
import org.unshade.io.Source.Entry;
import org.unshade.io.Source.Kind;
import org.unshade.io.Sources;
import org.unshade.io.image.Images;
import org.unshade.settings.InputException;

/** Turns what the user typed into a cohort, without reading any scan's voxels. */
public final class Inputs {
  private final Source source;
  private final Selection selection;
  private final Warnings warnings = new Warnings();
  private final Folders folders;
  private final DicomSearch dicom;
  private final ScanSearch search;
  private final @Nullable Location realOutput;
  private int datasets;

  private Inputs(Source source, Selection selection, @Nullable Location output) {
    this.source = source;
    this.selection = selection;
    folders = new Folders(source);
    realOutput = real(folders, output);
    dicom = new DicomSearch(source, warnings, folders::files, folders::markUnlisted);
    search =
        new ScanSearch(folders, dicom, warnings, realOutput, real(folders, selection.maskDir()));
  }

  /**
   * Finds the scans, in the order typed and then by path or row.
   *
   * @param typed volumes, DICOM files, folders, globs, BIDS datasets and manifests
   * @param output the folder that will be written, which is not searched
   * @throws InputException where the run should not start. A scan that is listed but cannot be read
   *     is no such fault: it stays in the cohort, to fail alone.
   */
  public static Cohort find(
      Source source,
      Location workingFolder,
      List<String> typed,
      Selection selection,
      @Nullable Location output) {
    Inputs finder = new Inputs(source, selection, output);
    List<Input> inputs;
    try {
      inputs = finder.select(finder.expand(typed, workingFolder));
    } catch (InputException fault) {
      // Whatever seems to be missing may lie in a folder that could not be listed.
      throw finder.folders.unlisted().values().stream().findFirst().orElse(fault);
    }
    Ids ids = new Ids();
    inputs.forEach(input -> ids.add(input, input.image().toString()));
    if (output != null) {
      checkNothingOverwritten(inputs, output, finder.realOutput);
    }
    finder.warnOfSiteSpellings(inputs);
    return new Cohort(inputs, finder.warnings.lines(), finder.folders.unlisted());
  }

  private List<Input> expand(List<String> typed, Location workingFolder) {
    List<Location> locations = typed.stream().map(workingFolder::resolve).toList();
    List<Optional<Entry>> entries = Parallel.mapUnchecked(locations, folders::find);
    List<Input> inputs = new ArrayList<>();
    // A shell expands *.dcm into all the files of a series.
    Map<Location, List<Location>> slices = new LinkedHashMap<>();
    for (int i = 0; i < typed.size(); i++) {
      Location location = locations.get(i);
      if (entries.get(i).filter(dicom::isDicom).isPresent()) {
        slices.computeIfAbsent(location.parent(), folder -> new ArrayList<>()).add(location);
      } else {
        inputs.addAll(expand(typed.get(i), location, entries.get(i).orElse(null)));
      }
    }
    slices.forEach((folder, files) -> inputs.addAll(dicom.inputs(folder, files, List.of(), true)));
    if (inputs.isEmpty() && dicom.skipped() > 0) {
      throw none("no scans were found in " + Warnings.some(typed));
    }
    return inputs;
  }

  private List<Input> expand(String typed, Location location, @Nullable Entry entry) {
    if (entry == null) {
      if (!Glob.isPattern(typed)) {
        throw Sources.missing(location);
      }
      return some(new Glob(folders, search, location)::inputs, "no scan matches " + location);
    }
    if (entry.kind() != Kind.FOLDER) {
      return ManifestInputs.isManifestName(location.name())
          ? ManifestInputs.read(source, folders, warnings, location, selection, this::namedSeries)
          : List.of(Input.of(location));
    }
    if (folders.holds(location, BidsDataset.DESCRIPTION)) {
      return dataset(entry);
    }
    return some(() -> search.below(entry), "no scans were found in " + location);
  }

  /** Empty where there is no DICOM, and an empty list where all of it is skipped. */
  private Optional<List<Input>> namedSeries(Location root, Entry named) {
    if (named.kind() != Kind.FOLDER && !dicom.isDicom(named)) {
      return Optional.empty();
    }
    int skipped = dicom.skipped();
    return Optional.of(search.namedSeries(root, named))
        .filter(inputs -> !inputs.isEmpty() || dicom.skipped() > skipped);
  }

  private List<Input> dataset(Entry root) {
    if (root.target().equals(realOutput)) {
      throw new InputException(
          "the output would overwrite the description of the BIDS dataset " + root.location(),
          "write to its derivatives/unshade or to a folder elsewhere");
    }
    datasets++;
    Set<String> chosen =
        selection.participants().stream().map(BidsDataset::folderName).collect(Collectors.toSet());
    List<Input> inputs =
        new BidsDataset(source, folders, warnings, root)
            .inputs(
                search,
                datasets == 1 ? "raw" : "raw" + datasets,
                name -> chosen.isEmpty() || chosen.contains(name));
    return chosen.isEmpty()
        ? some(() -> inputs, "the BIDS dataset " + root.location() + " has no scans in sub-*/anat")
        : inputs;
  }

  /** One of many typed folders may well hold a localizer alone. */
  private List<Input> some(Supplier<List<Input>> finding, String otherwise) {
    int skipped = dicom.skipped();
    List<Input> inputs = finding.get();
    if (inputs.isEmpty() && dicom.skipped() == skipped) {
      throw none(otherwise);
    }
    return inputs;
  }

  private InputException none(String cause) {
    List<String> skipped = warnings.lines();
    return new InputException(
        cause,
        skipped.isEmpty()
            ? "give DICOM, NIfTI, NRRD, MetaImage, MGH, MINC, PNG or TIFF files"
            : String.join("; ", skipped));
  }

  private List<Input> select(List<Input> found) {
    List<Input> inputs = Selector.participants(found, selection.participants());
    inputs = Selector.filtered(Selector.sessions(inputs, selection.sessions()), selection.filter());
    if (selection.channels()) {
      inputs.stream()
          .filter(input -> input.series() != null)
          .forEach(it -> warnings.add("--channels does not split DICOM series", it.id()));
    }
    Channels channels = new Channels(source);
    inputs = channels.withMaps(selection.channels() ? channels.split(inputs) : inputs, warnings);
    inputs = Selector.contrasts(inputs, selection.contrasts(), warnings);
    Location maskDir = selection.maskDir();
    if (maskDir != null) {
      inputs = withMasks(inputs, found, maskDir);
    }
    return inputs.stream().map(input -> input.withDefaults(selection.companions())).toList();
  }

  private List<Input> withMasks(List<Input> inputs, List<Input> found, Location maskDir) {
    Entry root =
        folders
            .find(maskDir)
            .filter(entry -> entry.kind() == Kind.FOLDER)
            .orElseThrow(
                () -> new InputException("--mask-dir " + maskDir + " is not a folder", "check it"));
    Set<Location> scans = found.stream().map(Input::image).collect(Collectors.toSet());
    MaskFolder masks = new MaskFolder(folders, search, root, scans);
    folders
        .unlisted()
        .forEach(
            (folder, fault) -> {
              if (folder.isWithin(maskDir)) {
                throw new InputException("--mask-dir", fault);
              }
            });
    List<Input> masked = new ArrayList<>();
    for (Input input : inputs) {
      boolean lacking = !input.companions().containsKey(Companion.MASK);
      Optional<Location> mask = lacking ? masks.maskOf(input) : Optional.empty();
      masked.add(mask.map(it -> withFoundMask(input, it)).orElse(input));
      if (lacking && mask.isEmpty()) {
        warnings.add("--mask-dir has no mask for", input.id());
      }
    }
    if (masked.equals(inputs)) {
      throw new InputException(
          "--mask-dir " + maskDir + " gives no scan a mask",
          "name each mask like its scan, as in " + inputs.get(0).stem() + "_mask.nii.gz");
    }
    return masked;
  }

  private static Input withFoundMask(Input input, Location mask) {
    Input masked = input.withDefaults(Map.of(Companion.MASK, mask));
    return MapNames.mayOutlineALesion(mask.path())
        ? masked.with(masked.relations().withMaskByName())
        : masked;
  }

  private void warnOfSiteSpellings(List<Input> inputs) {
    Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String site : inputs.stream().map(Input::site).distinct().toList()) {
      String other = spellings.putIfAbsent(site, site);
      if (other != null) {
        warnings.add(
            "sites that differ only in letter case are kept apart", other + " and " + site);
      }
    }
  }

  private static void checkNothingOverwritten(
      List<Input> inputs, Location output, @Nullable Location realOutput) {
    Set<String> written = new HashSet<>();
    for (Input input : inputs) {
      written.add(input.outputName(ImageKinds.CORRECTED, ""));
      ImageKinds.MAPS.forEach(kind -> written.add(input.outputName(kind, "")));
    }
    for (Input input : inputs) {
      for (Location file :
          Stream.concat(Stream.of(input.image()), input.companions().values().stream()).toList()) {
        Location folder = realOutput != null && file.isWithin(realOutput) ? realOutput : output;
        if (file.parent().isWithin(folder)
            && written.contains(Images.stem(file.relativeTo(folder)))) {
          throw new InputException(
              "an output could overwrite the input " + file, "choose another output folder");
        }
      }
    }
  }

  private static @Nullable Location real(Folders folders, @Nullable Location location) {
    return location == null ? null : folders.find(location).map(Entry::target).orElse(location);
  }
}
