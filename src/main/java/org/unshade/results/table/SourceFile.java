package org.unshade.results.table;

import java.io.IOException;
import java.io.InputStream;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.unshade.io.Source;

/** A file as Parquet's reader wants it. Going back in it opens it again, which happens twice. */
record SourceFile(Source source, Source.Entry file) implements InputFile {

  @Override
  public long getLength() {
    return file.size();
  }

  @Override
  public SeekableInputStream newStream() throws IOException {
    Rewinding stream = new Rewinding();
    return new DelegatingSeekableInputStream(stream) {
      @Override
      public long getPos() {
        return stream.position;
      }

      @Override
      public void seek(long target) throws IOException {
        stream.seek(target);
      }
    };
  }

  @Override
  public String toString() {
    return file.location().toString();
  }

  private final class Rewinding extends InputStream {
    private InputStream in;
    private long position;

    Rewinding() throws IOException {
      in = source.open(file.location());
    }

    void seek(long target) throws IOException {
      if (target < position) {
        in.close();
        in = source.open(file.location());
        position = 0;
      }
      in.skipNBytes(target - position);
      position = target;
    }

    @Override
    public int read() throws IOException {
      int value = in.read();
      position += value < 0 ? 0 : 1;
      return value;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = in.read(bytes, offset, length);
      position += Math.max(0, count);
      return count;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
