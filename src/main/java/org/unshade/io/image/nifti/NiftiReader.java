package org.unshade.io.image.nifti;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.unshade.io.Location;
import org.unshade.io.image.nifti.NiftiLayout.Item;
import org.unshade.io.image.shared.ImageContent;
import org.unshade.io.image.shared.ImageErrors;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.io.image.shared.SizeLimits;
import org.unshade.io.image.shared.VoxelReader;
import org.unshade.io.image.shared.VoxelType;
import org.unshade.settings.InputException;
import org.unshade.volume.Volume;

/** Reads a NIfTI or Analyze header, and then the voxels that it describes. */
public final class NiftiReader {
  private static final int EXTENSION_PREFIX = 8;
  private static final int EXTENSION_ALIGNMENT = 16;
  private static final int FIRST_CIFTI_INTENT = 3000;
  private static final int LAST_CIFTI_INTENT = 3099;

  private final ImageContent headerFile;
  private final NiftiLayout layout;
  private final ByteBuffer stated;
  private final VoxelType type;
  private final long voxelOffset;
  private final NiftiHeader header;

  /** The count of the header file's bytes that have been read. */
  private long position;

  public NiftiReader(ImageContent headerFile, NiftiLayout layout, boolean pair) throws IOException {
    this.headerFile = headerFile;
    this.layout = layout;
    stated = NiftiLayout.littleEndian(next(layout.size));
    if (position < layout.size) {
      throw ImageErrors.truncated(headerFile.file(), "it ends within the header");
    }
    if (stated.getInt(0) != layout.size) {
      stated.order(ByteOrder.BIG_ENDIAN);
    }
    checkSizes();
    int code = (int) layout.integer(stated, Item.DATATYPE, 0);
    type = VoxelType.withCode(code).orElseThrow(() -> VoxelType.refusal(code, headerFile.file()));
    long offset = layout.voxelOffset(stated);
    if (offset < 0 || offset > Integer.MAX_VALUE) {
      throw ImageErrors.damaged(headerFile.file(), "its header puts the voxels at byte " + offset);
    }
    voxelOffset = pair ? offset : Math.max(offset, layout.size + NiftiLayout.EXTENDER);
    boolean analyze = layout == NiftiLayout.ONE && !layout.hasMagic(stated);
    byte[] extensions = analyze ? new byte[0] : extensions(pair ? Long.MAX_VALUE : voxelOffset);
    header = restate(analyze, extensions);
  }

  public ImageHeader header() {
    return header;
  }

  /** The size of the file that holds the voxels, once inflated. */
  public long claimedBytes() {
    return voxelOffset + (long) type.bytes * header.grid().count() * header.frames();
  }

  /** Reads the rest of the header's own file, or the other half of its pair. */
  public List<Volume> frames(ImageContent voxelFile) throws IOException {
    voxelFile.in().skipNBytes(voxelOffset - (voxelFile.equals(headerFile) ? position : 0));
    List<Volume> frames =
        VoxelReader.binary(voxelFile.in(), header.coding(), stated.order()).frames(header);
    voxelFile.verify();
    return frames;
  }

  private void checkSizes() {
    Location file = headerFile.file();
    long intent = layout.integer(stated, Item.INTENT_CODE, 0);
    if (layout == NiftiLayout.TWO && intent >= FIRST_CIFTI_INTENT && intent <= LAST_CIFTI_INTENT) {
      throw new InputException(file + " is CIFTI, not a volume", "give the scan that it came from");
    }
    long rank = layout.integer(stated, Item.DIM, 0);
    if (rank < 1 || rank > 7) {
      throw ImageErrors.damaged(file, "its header gives " + rank + " dimensions");
    }
    long[] sizes = new long[(int) rank];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = layout.integer(stated, Item.DIM, i + 1);
    }
    SizeLimits.checkSizes(file, sizes);
  }

  /** The extensions before an offset, little-endian and padded. A malformed one ends the list. */
  private byte[] extensions(long end) throws IOException {
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    byte[] extender = next(NiftiLayout.EXTENDER);
    while (extender.length > 0 && extender[0] != 0 && position + EXTENSION_PREFIX <= end) {
      ByteBuffer prefix = ByteBuffer.wrap(Arrays.copyOf(next(EXTENSION_PREFIX), EXTENSION_PREFIX));
      int length = prefix.order(stated.order()).getInt(0);
      if (length < EXTENSION_PREFIX || position - EXTENSION_PREFIX + length > end) {
        break;
      }
      if (length > SizeLimits.EXTENSION_BYTES - kept.size()) {
        throw new InputException(
            headerFile.file()
                + " claims header extensions over the limit of "
                + (SizeLimits.EXTENSION_BYTES >> 20)
                + " MB",
            "remove them, with nifti_tool -rm_ext for example");
      }
      byte[] body = next(length - EXTENSION_PREFIX);
      if (body.length < length - EXTENSION_PREFIX) {
        throw ImageErrors.truncated(headerFile.file(), "it ends within a header extension");
      }
      int padded = length + Math.floorMod(-length, EXTENSION_ALIGNMENT);
      byte[] extension = new byte[padded];
      NiftiLayout.littleEndian(extension).putInt(padded).putInt(prefix.getInt(4)).put(body);
      kept.writeBytes(extension);
    }
    return kept.toByteArray();
  }

  private NiftiHeader restate(boolean analyze, byte[] extensions) {
    int extensionStart = layout.size + NiftiLayout.EXTENDER;
    byte[] bytes = new byte[extensionStart + extensions.length];
    ByteBuffer ours = NiftiLayout.littleEndian(bytes);
    if (analyze) {
      AnalyzeHeader.convert(stated, ours);
    } else {
      ours.put(0, stated, 0, layout.size);
      for (Item item : Item.values()) {
        layout.copy(item, stated, ours);
      }
    }
    ours.put(layout.size, (byte) Integer.signum(extensions.length)).put(extensionStart, extensions);
    return new NiftiHeader(layout, bytes);
  }

  /** Fewer bytes where the file ends. Memory grows only with what is really there. */
  private byte[] next(int count) throws IOException {
    byte[] bytes = headerFile.in().readNBytes(count);
    position += bytes.length;
    return bytes;
  }
}
