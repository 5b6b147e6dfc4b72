package org.unshade.io.image.nrrd;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.unshade.io.image.shared.ImageErrors;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.io.image.shared.OutputFormat;
import org.unshade.io.image.shared.VolumeHeader;
import org.unshade.io.image.shared.VoxelType;
import org.unshade.io.image.text.TextHeader;

/** The words of a NRRD header. */
public final class NrrdSyntax {
  static final String SEPARATOR = ": ";

  /** The fields with an item for each axis. */
  static final List<String> PER_AXIS =
      names(
          "sizes,spacings,thicknesses,axis mins,axis maxs,centerings,labels,units,kinds,space directions");

  /** The fields that describe the stored numbers, and so do not hold for an output. */
  static final List<String> STORAGE =
      names(
          "type,encoding,endian,data file,line skip,byte skip,block size,number,min,max,old min,old max,sample units");

  private static final List<String> OTHERS =
      names("dimension,content,space,space dimension,space units,space origin,measurement frame");

  /** Each type's spellings; the first is written. */
  private static final Map<VoxelType, List<String>> TYPES =
      Map.of(
          VoxelType.INT8, names("signed char,int8,int8_t"),
          VoxelType.UINT8, names("unsigned char,uchar,uint8,uint8_t"),
          VoxelType.INT16, names("short,short int,signed short,signed short int,int16,int16_t"),
          VoxelType.UINT16, names("unsigned short,ushort,unsigned short int,uint16,uint16_t"),
          VoxelType.INT32, names("int,signed int,int32,int32_t"),
          VoxelType.UINT32, names("unsigned int,uint,uint32,uint32_t"),
          VoxelType.INT64,
              names(
                  "long long int,longlong,long long,signed long long,signed long long int,int64,int64_t"),
          VoxelType.UINT64,
              names("unsigned long long int,ulonglong,unsigned long long,uint64,uint64_t"),
          VoxelType.FLOAT32, names("float"),
          VoxelType.FLOAT64, names("double"));

  private NrrdSyntax() {}

  /** Reads the lines after the magic, up to a blank one or the end. */
  static void parse(TextHeader header) throws IOException {
    for (String line = header.nextLine();
        line != null && !line.isEmpty();
        line = header.nextLine()) {
      int colon = line.indexOf(':');
      boolean pair = line.startsWith(":=", colon);
      Optional<String> name =
          colon < 0 || pair ? Optional.empty() : field(line.substring(0, colon));
      if (name.isPresent()) {
        header.add(name.get(), line.substring(colon + 1).strip());
        if (name.get().equals("data file") && header.text("data file").matches("LIST(\\s.*)?")) {
          return;
        }
      } else if (line.startsWith("#") || line.contains(":=")) {
        header.notes.add(line);
      } else {
        throw header.damaged(ImageErrors.quoted(line) + " is no field of a NRRD header");
      }
    }
  }

  static VoxelType type(TextHeader header) {
    String stated = header.text("type").toLowerCase(Locale.ROOT);
    return Arrays.stream(VoxelType.values())
        .filter(type -> spellings(type).contains(stated))
        .findFirst()
        .orElseThrow(() -> header.invalid("type"));
  }

  public static List<String> spellings(VoxelType type) {
    return Objects.requireNonNull(TYPES.get(type));
  }

  /** Names may have any letter case and lack their spaces. */
  private static Optional<String> field(String stated) {
    String lower = stated.toLowerCase(Locale.ROOT);
    String name = lower.equals("centers") ? "centerings" : lower;
    return Stream.of(PER_AXIS, STORAGE, OTHERS)
        .flatMap(List::stream)
        .filter(known -> known.equals(name) || known.replace(" ", "").equals(name))
        .findFirst();
  }

  private static List<String> names(String list) {
    return List.of(list.split(",", -1));
  }

  /** Whether a header has the keys with which 3D Slicer describes segments. */
  public static boolean isSegmentation(ImageHeader header) {
    byte[] kept = VolumeHeader.keptFor(header, OutputFormat.NRRD, OutputFormat.NHDR);
    return TextHeader.ofKept(kept, NrrdSyntax::parse).notes.stream()
        .anyMatch(note -> note.startsWith("Segment0_") || note.startsWith("Segmentation_"));
  }
}
