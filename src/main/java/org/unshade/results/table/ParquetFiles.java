package org.unshade.results.table;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Parquet on plain streams. A write through Spark SQL would add seconds to every run. */
final class ParquetFiles {
  static final String VERSION_KEY = "unshade.format_version";

  private static final long ROW_GROUP_BYTES = 16L << 20;

  private ParquetFiles() {}

  /** A writer whose rows each emit their own fields. Closing it leaves the stream open. */
  static ParquetWriter<Consumer<RecordConsumer>> writer(
      OutputStream out, MessageType schema, int formatVersion) throws IOException {
    // Snappy unpacks a native library, which cannot load from a temporary folder that is noexec.
    Configuration settings = new Configuration(false);
    settings.set("zlib.compress.level", "BEST_SPEED");
    return new RowsBuilder(new StreamFile(out), new Rows(schema, formatVersion))
        .withConf(settings)
        .withCompressionCodec(CompressionCodecName.GZIP)
        .withDictionaryEncoding(false)
        .withRowGroupSize(ROW_GROUP_BYTES)
        .withMinRowCountForPageSizeCheck(4)
        .build();
  }

  /** Emits one field of a row. */
  static void field(RecordConsumer row, MessageType schema, String name, Runnable value) {
    int index = schema.getFieldIndex(name);
    row.startField(name, index);
    value.run();
    row.endField(name, index);
  }

  /** Emits a list in Parquet's standard three levels; the callback adds the element of an index. */
  static void list(RecordConsumer row, int size, IntConsumer element) {
    row.startGroup();
    if (size > 0) {
      row.startField("list", 0);
      for (int i = 0; i < size; i++) {
        row.startGroup();
        row.startField("element", 0);
        element.accept(i);
        row.endField("element", 0);
        row.endGroup();
      }
      row.endField("list", 0);
    }
    row.endGroup();
  }

  private static final class Rows extends WriteSupport<Consumer<RecordConsumer>> {
    private final WriteContext context;
    private @Nullable RecordConsumer consumer;

    Rows(MessageType schema, int formatVersion) {
      context = new WriteContext(schema, Map.of(VERSION_KEY, Integer.toString(formatVersion)));
    }

    @Override
    @SuppressWarnings("deprecation") // Spark 3.5's Parquet has only this form.
    public WriteContext init(Configuration configuration) {
      return context;
    }

    @Override
    public void prepareForWrite(RecordConsumer recordConsumer) {
      consumer = recordConsumer;
    }

    @Override
    public void write(Consumer<RecordConsumer> row) {
      RecordConsumer target = Objects.requireNonNull(consumer);
      target.startMessage();
      row.accept(target);
      target.endMessage();
    }
  }

  private static final class RowsBuilder
      extends ParquetWriter.Builder<Consumer<RecordConsumer>, RowsBuilder> {
    private final Rows rows;

    RowsBuilder(OutputFile file, Rows rows) {
      super(file);
      this.rows = rows;
    }

    @Override
    protected RowsBuilder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // Spark 3.5's Parquet has only this form.
    protected WriteSupport<Consumer<RecordConsumer>> getWriteSupport(Configuration configuration) {
      return rows;
    }
  }

  private static final class StreamFile extends PositionOutputStream implements OutputFile {
    private final OutputStream out;
    private long position;

    StreamFile(OutputStream out) {
      this.out = out;
    }

    @Override
    public PositionOutputStream create(long blockSize) {
      return this;
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return this;
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public void write(int value) throws IOException {
      out.write(value);
      position++;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
      position += length;
    }
  }
}
