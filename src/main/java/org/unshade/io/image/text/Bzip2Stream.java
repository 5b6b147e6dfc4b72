package org.unshade.io.image.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.unshade.io.image.shared.ImageErrors;

/** Decompresses bzip2, and reports corrupt data as the JDK's inflaters do. */
final class Bzip2Stream extends InputStream {
  private final InputStream in;

  Bzip2Stream(InputStream compressed) throws ZipException {
    try {
      in = new BZip2CompressorInputStream(compressed, true);
    } catch (IOException | RuntimeException fault) {
      throw corrupt(fault);
    }
  }

  @Override
  public int read() throws ZipException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws ZipException {
    try {
      return in.read(bytes, offset, length);
    } catch (IOException | RuntimeException fault) {
      throw corrupt(fault);
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private static ZipException corrupt(Exception fault) {
    ZipException corrupt = new ZipException(ImageErrors.quoted(String.valueOf(fault.getMessage())));
    corrupt.initCause(fault);
    return corrupt;
  }
}
