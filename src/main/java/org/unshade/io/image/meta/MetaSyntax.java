package org.unshade.io.image.meta;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.unshade.io.image.shared.ImageErrors;
import org.unshade.io.image.shared.VoxelType;
import org.unshade.io.image.text.TextHeader;

/** The words of a MetaImage header. */
final class MetaSyntax {
  static final String SEPARATOR = " = ";

  /** The field that ends the header. */
  static final String DATA_FILE = "ElementDataFile";

  /** The fields that describe the axes. */
  static final List<String> GEOMETRY =
      List.of(
          "NDims",
          "DimSize",
          "ElementSpacing",
          "ElementSize",
          "Offset",
          "TransformMatrix",
          "CenterOfRotation",
          "AnatomicalOrientation",
          "DistanceUnits",
          "SequenceID");

  /** The fields that are written anew for each output. */
  static final List<String> STORAGE =
      List.of(
          "ObjectType",
          "ElementType",
          "BinaryData",
          "BinaryDataByteOrderMSB",
          "ElementByteOrderMSB",
          "CompressedData",
          "CompressedDataSize",
          "HeaderSize",
          "ElementMin",
          "ElementMax",
          "ElementNBits",
          "ElementToIntensityFunctionSlope",
          "ElementToIntensityFunctionOffset",
          DATA_FILE);

  static final String CHANNELS = "ElementNumberOfChannels";

  private static final Pattern FIELD = Pattern.compile("(?s)([^=:]++)[=:](.*)");

  private MetaSyntax() {}

  /** Reads the lines up to the last field or the end. */
  static void parse(TextHeader header) throws IOException {
    while (!header.has(DATA_FILE)) {
      String line = header.nextLine();
      if (line == null) {
        return;
      }
      Matcher field = FIELD.matcher(line);
      if (field.matches()) {
        String name = usualName(field.group(1).strip());
        String value = field.group(2).strip();
        if (GEOMETRY.contains(name) || STORAGE.contains(name) || name.equals(CHANNELS)) {
          header.add(name, value);
        } else if (!value.isEmpty()) {
          header.notes.add(line);
        }
      } else if (!line.isBlank()) {
        throw header.damaged(ImageErrors.quoted(line) + " is no field of a MetaImage header");
      }
    }
  }

  static VoxelType type(TextHeader header) {
    String stated = header.text("ElementType").replaceFirst("_ARRAY$", "");
    // MetaImage's long has 32 bits on every platform.
    String name = stated.replaceFirst("^(MET_U?)LONG$", "$1INT");
    return Arrays.stream(VoxelType.values())
        .filter(type -> spelling(type).equals(name))
        .findFirst()
        .orElseThrow(() -> header.invalid("ElementType"));
  }

  static String spelling(VoxelType type) {
    return switch (type) {
      case INT8 -> "MET_CHAR";
      case UINT8 -> "MET_UCHAR";
      case INT16 -> "MET_SHORT";
      case UINT16 -> "MET_USHORT";
      case INT32 -> "MET_INT";
      case UINT32 -> "MET_UINT";
      case INT64 -> "MET_LONG_LONG";
      case UINT64 -> "MET_ULONG_LONG";
      case FLOAT32 -> "MET_FLOAT";
      case FLOAT64 -> "MET_DOUBLE";
    };
  }

  private static String usualName(String name) {
    return switch (name) {
      case "Position", "Origin" -> "Offset";
      case "Rotation", "Orientation" -> "TransformMatrix";
      default -> name;
    };
  }
}
