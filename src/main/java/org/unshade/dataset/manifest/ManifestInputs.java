package org.unshade.dataset.manifest;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.unshade.dataset.bids.Contrasts;
import org.unshade.dataset.dicom.DicomNames;
import org.unshade.dataset.input.Companion;
import org.unshade.dataset.input.Ids;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.input.Relations;
import org.unshade.dataset.input.Selection;
import org.unshade.dataset.input.Warnings;
import org.unshade.dataset.search.Folders;
import org.unshade.io.Location;
import org.unshade.io.Parallel;
import org.unshade.io.Source;
import org.unshade.io.Source.Entry;
import org.unshade.io.Text;
import org.unshade.io.image.Images;
import org.unshade.io.table.TextTable;
import org.unshade.settings.InputException;

/** Makes an input of each row of a manifest. */
public final class ManifestInputs {
  private static final List<String> COLUMNS =
      Stream.concat(
              Stream.of("image", "id", "site", "contrast"),
              Companion.IN_MANIFESTS.stream().map(Companion::column))
          .toList();

  private static final Pattern NAME =
      Pattern.compile("(?is).*\\.(?:csv|tsv|tab|txt|lst|list|xlsx?|ods)");
  private static final Pattern SEVERAL_CELLS = Pattern.compile("\\t|\\.\\w{2,4}\"?[,;|]");
  private static final Pattern WINDOWS_ROOT = Pattern.compile("[a-zA-Z]:[\\\\/]|\\\\\\\\");
  private static final Pattern MEANT_AS_MASK =
      Pattern.compile("(?i)(?:brain.?)?masks?(?:.?(?:path|file|filename|image))?");

  /** What R, pandas and databases write for an empty cell; none is a volume's name. */
  private static final Set<String> NO_FILE =
      Set.of("", "-", "NA", "nan", "NaN", "None", "none", "NULL", "null");

  private final Folders folders;
  private final Location folder;

  /** The columns of images that are read only when asked for. */
  private final Map<Companion, String> optional;

  private ManifestInputs(Folders folders, Location folder, Map<Companion, String> optional) {
    this.optional = optional;
    this.folders = folders;
    this.folder = folder;
  }

  public static boolean isBlank(String cell) {
    return NO_FILE.contains(cell) || cell.matches("(?i)#?n/a");
  }

  public static boolean isManifestName(String name) {
    return NAME.matcher(name).matches();
  }

  /**
   * The inputs of all rows.
   *
   * @param dicom gives the series that a row names, with ids from a root; empty if it names none
   */
  public static List<Input> read(
      Source source,
      Folders folders,
      Warnings warnings,
      Location file,
      Selection selection,
      BiFunction<Location, Entry, Optional<List<Input>>> dicom) {
    Text text = ManifestEncoding.read(source, folders, warnings, file, selection.encoding());
    List<TextTable.Row> rows =
        plainList(text, file).orElseGet(() -> TextTable.read(text, file.toString(), COLUMNS));
    if (rows.isEmpty()) {
      throw new InputException(file + " has no rows below its header", "list a scan on each");
    }
    for (String column : rows.get(0).cells().keySet()) {
      if (!COLUMNS.contains(column) && MEANT_AS_MASK.matcher(column).matches()) {
        warnings.add("only a column named mask gives masks, so this one is just copied", column);
      }
    }
    ManifestInputs manifest =
        new ManifestInputs(
            folders, file.parent(), optionalColumns(rows.get(0).cells().keySet(), selection));
    List<Input> inputs = new ArrayList<>();
    Ids ids = new Ids();
    for (RowFiles files : Parallel.mapUnchecked(rows, manifest::files)) {
      Location root = manifest.root(files.image);
      List<Input> found =
          files
              .maybeDicom
              .flatMap(it -> dicom.apply(root, it))
              .orElseGet(() -> List.of(Input.under(root, files.image)));
      for (Input scan : found) {
        Input input = files.describe(scan, found.size() > 1);
        ids.add(input, files.row.where());
        inputs.add(input);
      }
    }
    return inputs;
  }

  private static Map<Companion, String> optionalColumns(Set<String> columns, Selection selection) {
    Map<Companion, String> optional = new EnumMap<>(Companion.class);
    if (selection.fieldColumn() != null) {
      optional.put(Companion.FIELD, column(columns, selection.fieldColumn(), "--field-column"));
    }
    for (Companion kind : selection.trials() ? Companion.IN_TRIALS : List.<Companion>of()) {
      columns.stream()
          .filter(kind.column()::equalsIgnoreCase)
          .findFirst()
          .ifPresent(column -> optional.put(kind, column));
    }
    return optional;
  }

  /** The rows of a file that has one image on each line, and no header. */
  private static Optional<List<TextTable.Row>> plainList(Text text, Location file) {
    List<TextTable.Row> rows = new ArrayList<>();
    List<String> lines = text.content().lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String path = Text.strip(lines.get(i)).replaceFirst("^\"(.*)\"$", "$1");
      if (path.isEmpty() || path.startsWith("#")) {
        continue;
      }
      if (!(Images.isImageName(path) || Images.isForeignName(path))
          || SEVERAL_CELLS.matcher(path).find()) {
        return Optional.empty();
      }
      rows.add(new TextTable.Row(file + ", line " + (i + 1), Map.of("image", path)));
    }
    return Optional.of(rows).filter(it -> !it.isEmpty());
  }

  /** The column that a flag names, as the manifest spells it. */
  public static String column(Collection<String> columns, String typed, String flag) {
    return columns.stream()
        .filter(typed::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    flag + " " + typed + " is no column of a manifest among the inputs",
                    "check its header"));
  }

  /** The folder from which an image's path makes its id. */
  private Location root(Location image) {
    return image.parent().isWithin(folder) && !image.equals(folder) ? folder : image.parent();
  }

  private RowFiles files(TextTable.Row row) {
    if (NO_FILE.contains(row.get("image"))) {
      throw new InputException(row.where() + ": the row has no image", "name one or remove it");
    }
    Location image = path(row, "image");
    Map<Companion, Location> companions = new EnumMap<>(Companion.class);
    for (Companion kind : Companion.IN_MANIFESTS) {
      if (!NO_FILE.contains(row.get(kind.column()))) {
        companions.put(kind, path(row, kind.column()));
      }
    }
    optional.forEach(
        (kind, column) -> {
          if (!NO_FILE.contains(row.get(column))) {
            companions.put(kind, path(row, column));
          }
        });
    return new RowFiles(row, image, companions, maybeDicom(image));
  }

  private Optional<Entry> maybeDicom(Location image) {
    try {
      return DicomNames.mayBeDicom(image.name()) ? folders.find(image) : Optional.empty();
    } catch (InputException unreachable) {
      // The row will fail alone.
      return Optional.empty();
    }
  }

  /** The files that a row names. */
  private record RowFiles(
      TextTable.Row row,
      Location image,
      Map<Companion, Location> companions,
      Optional<Entry> maybeDicom) {

    /** The row's cells overrule what was found. Several series have their ids below the row's. */
    Input describe(Input found, boolean oneOfSeveral) {
      Map<String, String> others = new LinkedHashMap<>(row.cells());
      others.keySet().removeAll(COLUMNS);
      String id = row.get("id").replace('\\', '/');
      return new Input(
          id.isEmpty() ? found.id() : oneOfSeveral ? id + "/" + found.stem() : id,
          found.image(),
          companions,
          row.get("site").isEmpty() ? found.site() : row.get("site"),
          row.get("contrast").isEmpty()
              ? found.namedContrast()
              : Contrasts.normalize(row.get("contrast")),
          found.protocolContrast(),
          others,
          null,
          Relations.NONE,
          found.dicom());
    }
  }

  private Location path(TextTable.Row row, String column) {
    String typed = row.get(column);
    if (WINDOWS_ROOT.matcher(typed).lookingAt()) {
      throw new InputException(
          row.where() + ": " + typed + " is a path on a Windows machine",
          "give it relative to the manifest's folder");
    }
    List<Location> readings = readings(folder, typed);
    return readings.stream()
        .filter(it -> readings.size() > 1 && folders.find(it).isPresent())
        .findFirst()
        .orElse(readings.get(0));
  }

  /**
   * What a cell may mean. Macs store an accent apart from its letter, and others as one character.
   */
  static List<Location> readings(Location folder, String typed) {
    return Stream.of(typed.replace('\\', '/'), typed)
        .flatMap(
            it ->
                Stream.of(
                    it,
                    Normalizer.normalize(it, Normalizer.Form.NFC),
                    Normalizer.normalize(it, Normalizer.Form.NFD)))
        .distinct()
        .map(folder::resolve)
        .toList();
  }
}
