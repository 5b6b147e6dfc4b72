package org.unshade.io.gzip;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;

/**
 * Writes gzip (RFC 1952), tuned for voxels that start at a multiple of four bytes. The output
 * depends only on the bytes given: not on how they are split, the time or the platform's zlib.
 */
public final class GzipWriter extends OutputStream {
  /** The magic number, deflate, no flags, no time, and an unknown system. */
  private static final byte[] HEADER = {0x1f, (byte) 0x8b, 8, 0, 0, 0, 0, 0, 0, (byte) 0xff};

  private final OutputStream out;

  private final CRC32 checksum = new CRC32();
  private final byte[] block = new byte[BlockEncoder.BLOCK_BYTES];
  private final BlockEncoder encoder = new BlockEncoder(block);
  private int filled;
  private long total;

  public GzipWriter(OutputStream out) throws IOException {
    this.out = out;
    out.write(HEADER);
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value});
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      if (filled == block.length) {
        encodeBlock(false);
      }
      int count = Math.min(length - done, block.length - filled);
      System.arraycopy(bytes, offset + done, block, filled, count);
      filled += count;
      done += count;
    }
  }

  /** Ends the gzip stream, and leaves the one below it open. */
  public void finish() throws IOException {
    encodeBlock(true);
    ByteBuffer trailer = ByteBuffer.allocate(2 * Integer.BYTES);
    trailer.order(ByteOrder.LITTLE_ENDIAN).putInt((int) checksum.getValue()).putInt((int) total);
    out.write(trailer.array());
  }

  private void encodeBlock(boolean last) throws IOException {
    checksum.update(block, 0, filled);
    encoder.encode(filled, last, out);
    total += filled;
    filled = 0;
  }
}
