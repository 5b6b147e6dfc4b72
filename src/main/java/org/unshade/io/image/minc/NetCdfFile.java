package org.unshade.io.image.minc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.unshade.io.Location;
import org.unshade.io.image.shared.ImageErrors;
import org.unshade.io.image.shared.VoxelType;
import org.unshade.settings.InputException;

/** The variables of a classic netCDF file, which is what MINC 1 is. */
final class NetCdfFile implements MincVariable.Container {
  private static final int DIMENSION_LIST = 10;
  private static final int VARIABLE_LIST = 11;
  private static final int ATTRIBUTE_LIST = 12;
  private static final int CHARACTERS = 2;
  private static final int MOST_DIMENSIONS = 32;

  /**
   * An axis; the one that can grow is stored a record at a time, among other variables' records.
   */
  private record NetCdfDimension(String name, int size, boolean unlimited) {}

  private record NetCdfAttributes(Map<String, String> texts, Map<String, double[]> numbers) {}

  private record NetCdfArray(
      List<NetCdfDimension> shape, NetCdfAttributes attributes, VoxelType type, long begin) {

    boolean hasRecords() {
      return !shape.isEmpty() && shape.get(0).unlimited;
    }

    /** The bytes that lie together: one record's, or all. A double cannot overflow. */
    double pieceBytes() {
      return shape.stream()
          .skip(hasRecords() ? 1 : 0)
          .mapToDouble(NetCdfDimension::size)
          .reduce(type.bytes, (a, b) -> a * b);
    }
  }

  private final Location file;
  private final ByteBuffer in;
  private final Map<String, NetCdfArray> arrays = new HashMap<>();

  NetCdfFile(Location file, byte[] bytes) {
    this.file = file;
    in = ByteBuffer.wrap(bytes);
    try {
      parse();
    } catch (BufferUnderflowException early) {
      throw ImageErrors.truncated(file, "it ends within the header");
    }
  }

  @Override
  public Optional<MincVariable> variable(String name) {
    return Optional.ofNullable(arrays.get(name)).map(this::variable);
  }

  private MincVariable variable(NetCdfArray array) {
    int pieces = array.hasRecords() ? array.shape.get(0).size : 1;
    double stride = recordBytes();
    if (array.begin < 0 || array.begin + (pieces - 1) * stride + array.pieceBytes() > in.limit()) {
      throw ImageErrors.truncated(file, "its header points beyond its end");
    }
    return new MincVariable(
        array.shape.stream().map(NetCdfDimension::name).toList(),
        array.shape.stream().mapToInt(NetCdfDimension::size).toArray(),
        array.type,
        array.attributes.texts,
        array.attributes.numbers,
        () -> gather((int) array.begin, (int) array.pieceBytes(), pieces, (int) stride));
  }

  private ByteBuffer gather(int begin, int length, int pieces, int stride) {
    if (pieces == 1) {
      return in.slice(begin, length);
    }
    ByteBuffer all = ByteBuffer.allocate(pieces * length);
    for (int piece = 0; piece < pieces; piece++) {
      all.put(piece * length, in, begin + piece * stride, length);
    }
    return all;
  }

  /** Each variable's part of a record is padded to four bytes, unless it is the only one. */
  private double recordBytes() {
    double[] parts =
        arrays.values().stream()
            .filter(NetCdfArray::hasRecords)
            .mapToDouble(NetCdfArray::pieceBytes)
            .toArray();
    return parts.length == 1 ? parts[0] : Arrays.stream(parts).map(n -> 4 * Math.ceil(n / 4)).sum();
  }

  private void parse() {
    int version = in.getInt() & 0xff;
    if (version != 1 && version != 2) {
      throw malformed();
    }
    int records = count();
    List<NetCdfDimension> dimensions = new ArrayList<>();
    for (int left = list(DIMENSION_LIST); left > 0; left--) {
      String name = text();
      int size = count();
      dimensions.add(new NetCdfDimension(name, size == 0 ? records : size, size == 0));
    }
    attributes();
    for (int left = list(VARIABLE_LIST); left > 0; left--) {
      String name = text();
      List<NetCdfDimension> shape = new ArrayList<>();
      for (int rank = count(); rank > 0; rank--) {
        int id = count();
        if (id >= dimensions.size() || dimensions.get(id).size == 0 || rank > MOST_DIMENSIONS) {
          throw malformed();
        }
        shape.add(dimensions.get(id));
      }
      NetCdfAttributes attributes = attributes();
      VoxelType type = type(in.getInt(), attributes.texts.getOrDefault("signtype", ""));
      in.getInt(); // The size in bytes, which follows from the shape.
      long begin = version == 1 ? in.getInt() : in.getLong();
      arrays.put(name, new NetCdfArray(shape, attributes, type, begin));
    }
  }

  private NetCdfAttributes attributes() {
    NetCdfAttributes attributes = new NetCdfAttributes(new HashMap<>(), new HashMap<>());
    for (int left = list(ATTRIBUTE_LIST); left > 0; left--) {
      String name = text();
      int code = in.getInt();
      if (code == CHARACTERS) {
        attributes.texts.put(name, text());
      } else {
        VoxelType type = type(code, "signed");
        attributes.numbers.put(name, MincVariable.values(padded(type.bytes), type));
      }
    }
    return attributes;
  }

  /** The integers of netCDF have no sign of their own; MINC's bytes have none by default. */
  private VoxelType type(int code, String sign) {
    boolean unsigned = sign.startsWith("unsigned");
    return switch (code) {
      case 1, CHARACTERS -> sign.startsWith("signed") ? VoxelType.INT8 : VoxelType.UINT8;
      case 3 -> unsigned ? VoxelType.UINT16 : VoxelType.INT16;
      case 4 -> unsigned ? VoxelType.UINT32 : VoxelType.INT32;
      case 5 -> VoxelType.FLOAT32;
      case 6 -> VoxelType.FLOAT64;
      default -> throw malformed();
    };
  }

  /** The length of a list, whose tag is 0 where it is empty. */
  private int list(int tag) {
    int stated = in.getInt();
    int count = count();
    if (stated != tag && (stated != 0 || count != 0)) {
      throw malformed();
    }
    return count;
  }

  private String text() {
    return ISO_8859_1.decode(padded(1)).toString().trim();
  }

  /** A count and so many items, which are padded to four bytes. */
  private ByteBuffer padded(int width) {
    long length = (long) width * count();
    long total = length + (-length & 3);
    if (total > in.remaining()) {
      throw new BufferUnderflowException();
    }
    ByteBuffer items = in.slice(in.position(), (int) length);
    in.position(in.position() + (int) total);
    return items;
  }

  private int count() {
    int count = in.getInt();
    if (count < 0) {
      throw malformed();
    }
    return count;
  }

  private InputException malformed() {
    return ImageErrors.damaged(file, "its netCDF header is malformed");
  }
}
