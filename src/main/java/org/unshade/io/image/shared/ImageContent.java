package org.unshade.io.image.shared;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.GZIPInputStream;
import org.unshade.io.Location;
import org.unshade.io.Source;
import org.unshade.io.Sources;

/** An open file's bytes, inflated if they are gzip's, whatever the file's name says. */
public record ImageContent(Location file, InputStream in, long fileSize, boolean gzipped)
    implements Closeable {
  private static final int BUFFER = 1 << 16;

  /** The most bytes that one byte of a deflate stream can stand for. */
  public static final long GREATEST_DEFLATE_RATIO = 1032;

  /**
   * Opens a file.
   *
   * @param plainSize a size at which the file is taken as plain, because bare voxels may begin like
   *     gzip by chance; negative for none
   */
  public static ImageContent open(Source source, Location file, long plainSize) throws IOException {
    ImageContent plain = plain(source, file);
    long size = plain.fileSize;
    InputStream in = plain.in;
    try {
      in.mark(3);
      boolean gzipped = in.read() == 0x1f && in.read() == 0x8b && in.read() == 8;
      in.reset();
      return gzipped && size != plainSize
          ? new ImageContent(
              file, new BufferedInputStream(new GZIPInputStream(in, BUFFER)), size, true)
          : plain;
    } catch (IOException fault) {
      in.close();
      throw fault;
    }
  }

  /** Opens a file as the bytes that it has. */
  public static ImageContent plain(Source source, Location file) throws IOException {
    long size = Sources.file(source, file).size();
    InputStream in =
        new BufferedInputStream(source.open(file)) {
          /** GZIPInputStream looks for a further member only if this is positive. */
          @Override
          public synchronized int available() {
            return 1;
          }
        };
    return new ImageContent(file, in, size, false);
  }

  /** The rest of a file that must be held in memory whole. */
  public byte[] readAll() throws IOException {
    SizeLimits.checkHeldBytes(file, fileSize);
    byte[] bytes = in.readNBytes(SizeLimits.heldBytes() + 1);
    SizeLimits.checkHeldBytes(file, bytes.length);
    return bytes;
  }

  /** Passes over bytes, in larger steps than an inflater's own skip takes. */
  public void skip(long count) throws IOException {
    if (!gzipped) {
      in.skipNBytes(count);
      return;
    }
    byte[] buffer = new byte[BUFFER];
    for (long left = count; left > 0; left -= BUFFER) {
      int step = (int) Math.min(BUFFER, left);
      if (in.readNBytes(buffer, 0, step) < step) {
        throw new EOFException();
      }
    }
  }

  /** The first bytes, which are left to be read again. */
  public byte[] peek(int count) throws IOException {
    in.mark(count);
    byte[] start = in.readNBytes(count);
    in.reset();
    return start;
  }

  /** Refuses a file that is too short to hold so many bytes. */
  public void require(long bytes) {
    if (bytes > (gzipped ? fileSize * GREATEST_DEFLATE_RATIO : fileSize)) {
      throw ImageErrors.truncated(
          file, "its " + fileSize + " bytes cannot hold the " + bytes + " that its header claims");
    }
  }

  /** Reads on to the checksum, where there is one. */
  public void verify() throws IOException {
    if (gzipped) {
      in.transferTo(OutputStream.nullOutputStream());
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
