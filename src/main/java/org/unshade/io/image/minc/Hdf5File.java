package org.unshade.io.image.minc;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.unshade.io.Location;
import org.unshade.io.image.shared.ImageContent;
import org.unshade.io.image.shared.ImageErrors;
import org.unshade.io.image.shared.SizeLimits;
import org.unshade.io.image.shared.VoxelType;
import org.unshade.settings.InputException;

/** The variables of a MINC 2 file, which is HDF5. No link is followed, so no other file is read. */
final class Hdf5File implements MincVariable.Container {
  private static final List<String> TEXTS = List.of("dimorder", "spacing", "units", "complete");
  private static final List<String> NUMBERS =
      List.of("start", "step", "direction_cosines", "valid_range", "valid_min", "valid_max");

  private final Location file;
  private final long fileBytes;
  private final Node minc;

  Hdf5File(Location file, byte[] bytes) {
    this.file = file;
    fileBytes = bytes.length;
    minc =
        guarded(() -> find(HdfFile.fromBytes(bytes), "minc-2.0"))
            .orElseThrow(
                () -> new InputException(file + " is HDF5, but not MINC 2", "convert it to NIfTI"));
  }

  @Override
  public Optional<MincVariable> variable(String name) {
    String[] path =
        name.startsWith("image")
            ? new String[] {"image", "0", name}
            : new String[] {"dimensions", name};
    return guarded(() -> find(minc, path).map(node -> variable((Dataset) node)));
  }

  private static Optional<Node> find(Node start, String... path) {
    Optional<Node> node = Optional.of(start);
    for (String name : path) {
      node = node.map(group -> ((Group) group).getChildren().get(name));
    }
    return node;
  }

  private MincVariable variable(Dataset dataset) {
    Map<String, String> texts = new HashMap<>();
    Map<String, double[]> numbers = new HashMap<>();
    dataset
        .getAttributes()
        .forEach(
            (name, attribute) -> {
              if (!attribute.isEmpty() && TEXTS.contains(name)) {
                texts.put(name, text(attribute));
              } else if (!attribute.isEmpty() && NUMBERS.contains(name)) {
                DataType type = attribute.getDataType();
                ByteBuffer buffer =
                    attribute.getBuffer().slice(0, (int) attribute.getSizeInBytes());
                numbers.put(name, MincVariable.values(buffer.order(order(type)), type(type)));
              }
            });
    int[] sizes = dataset.getDimensions();
    VoxelType type = type(dataset.getDataType());
    double bytes = Arrays.stream(sizes).asDoubleStream().reduce(type.bytes, (a, b) -> a * b);
    long ratio = dataset instanceof ChunkedDataset ? ImageContent.GREATEST_DEFLATE_RATIO : 1;
    if (bytes > (double) (fileBytes * ratio)) {
      throw ImageErrors.truncated(file, "it is too short for the voxels that its header claims");
    }
    List<String> names = List.of(texts.getOrDefault("dimorder", "").split(",", -1));
    return new MincVariable(
        names.subList(0, Math.min(names.size(), sizes.length)),
        sizes,
        type,
        texts,
        numbers,
        () -> {
          SizeLimits.checkHeldBytes(file, (long) bytes);
          return guarded(() -> data(dataset, (int) bytes).order(order(dataset.getDataType())));
        });
  }

  private static String text(Attribute attribute) {
    Object value = attribute.getData();
    return (value instanceof String[] several ? several[0] : (String) value).trim();
  }

  private static ByteBuffer data(Dataset dataset, int bytes) {
    return dataset instanceof ChunkedDataset chunked
        ? ByteBuffer.wrap(joinChunks(chunked, bytes))
        : ((DatasetBase) dataset).getDataBuffer().slice(0, bytes);
  }

  /** The library's own way would use every core, and put zeros for a chunk that is lost. */
  private static byte[] joinChunks(ChunkedDataset dataset, int bytes) {
    int[] sizes = dataset.getDimensions();
    int[] sides = dataset.getChunkDimensions();
    int width = dataset.getDataType().getSize();
    int last = sizes.length - 1;
    int chunkBytes = Arrays.stream(sides).reduce(width, Math::multiplyExact);
    int[] single = new int[sizes.length];
    Arrays.fill(single, 1);
    byte[] all = new byte[bytes];
    int[] corner = new int[sizes.length];
    int[] row = new int[last];
    do {
      byte[] chunk = dataset.getDecompressedChunk(corner);
      if (chunk.length != chunkBytes || chunkBytes == 0) {
        throw new HdfException("a chunk of another size");
      }
      int length = width * Math.min(sides[last], sizes[last] - corner[last]);
      int from = 0;
      do {
        int to = 0;
        boolean inside = true;
        for (int axis = 0; axis < last; axis++) {
          inside &= corner[axis] + row[axis] < sizes[axis];
          to = (to + corner[axis] + row[axis]) * sizes[axis + 1];
        }
        if (inside) {
          System.arraycopy(chunk, from, all, width * (to + corner[last]), length);
        }
        from += width * sides[last];
      } while (advance(row, single, sides));
    } while (advance(corner, sides, sizes));
    return all;
  }

  /** Steps an index, the last axis fastest; false once it is back at the start. */
  private static boolean advance(int[] index, int[] steps, int[] ends) {
    for (int axis = index.length - 1; axis >= 0; axis--) {
      index[axis] += steps[axis];
      if (index[axis] < ends[axis]) {
        return true;
      }
      index[axis] = 0;
    }
    return false;
  }

  private VoxelType type(DataType stated) {
    boolean integer = stated instanceof FixedPoint;
    boolean unsigned = stated instanceof FixedPoint fixed && !fixed.isSigned();
    return Arrays.stream(VoxelType.values())
        .filter(type -> integer || stated instanceof FloatingPoint)
        .filter(type -> type.bytes == stated.getSize() && type.isInteger() == integer)
        .filter(type -> !integer || (type.least() == 0) == unsigned)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    file + " holds something other than real numbers where they are due",
                    "convert it to NIfTI with mnc2nii"));
  }

  private static ByteOrder order(DataType type) {
    return ((OrderedDataType) type).getByteOrder();
  }

  /** The library meets damage with any unchecked exception, a runaway recursion or a huge array. */
  private <T> T guarded(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException refusal) {
      throw refusal;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError fault) {
      InputException refusal =
          new InputException(
              file
                  + " is damaged, "
                  + (fault instanceof OutOfMemoryError
                      ? "or too large for the heap"
                      : "or a kind of HDF5 that cannot be decoded"),
              "copy it again, or convert it to NIfTI with mnc2nii");
      refusal.initCause(fault);
      throw refusal;
    }
  }
}
