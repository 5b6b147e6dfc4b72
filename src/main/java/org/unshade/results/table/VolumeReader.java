package org.unshade.results.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.unshade.io.Source;
import org.unshade.io.image.ImageHeaders;
import org.unshade.io.image.shared.Slices;
import org.unshade.settings.InputException;

/** Reads back a file that {@link VolumeTable} wrote, a slice at a time and in order. */
public final class VolumeReader implements Slices, AutoCloseable {
  private final Source.Entry file;
  private final ParquetFileReader parquet;
  private final VolumeTable volume;
  private ColumnReader voxels;
  private long leftInGroup;

  private VolumeReader(Source.Entry file, ParquetFileReader parquet) throws IOException {
    this.file = file;
    this.parquet = parquet;
    String version = parquet.getFileMetaData().getKeyValueMetaData().get(ParquetFiles.VERSION_KEY);
    if (!Integer.toString(VolumeTable.VERSION).equals(version)) {
      throw new InputException(
          file.location()
              + (version == null
                  ? " was not written by Unshade"
                  : " has format version " + version),
          "export a folder that this or an earlier release wrote, or upgrade Unshade");
    }
    PageReadStore first = nextGroup();
    volume =
        new VolumeTable(
            column(first, "id").getBinary().toStringUsingUTF8(),
            column(first, "file").getBinary().toStringUsingUTF8(),
            ImageHeaders.fromBytes(column(first, "header").getBinary().getBytes()));
    voxels = voxelsOf(first);
  }

  public static VolumeReader open(Source source, Source.Entry file) throws IOException {
    ParquetFileReader parquet;
    try {
      parquet = ParquetFileReader.open(new SourceFile(source, file));
    } catch (RuntimeException notParquet) {
      throw damaged(file);
    }
    try {
      return new VolumeReader(file, parquet);
    } catch (IOException | RuntimeException fault) {
      parquet.close();
      throw fault;
    }
  }

  public VolumeTable volume() {
    return volume;
  }

  @Override
  public void fill(int frame, int z, float[] slice) {
    try {
      for (int i = 0; i < slice.length; i++, leftInGroup--) {
        if (leftInGroup == 0) {
          voxels = voxelsOf(nextGroup());
        }
        slice[i] = voxels.getFloat();
        voxels.consume();
      }
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  private PageReadStore nextGroup() throws IOException {
    PageReadStore group = parquet.readNextRowGroup();
    if (group == null) {
      throw damaged(file);
    }
    return group;
  }

  private ColumnReader voxelsOf(PageReadStore group) {
    String[] path = {"voxels", "list", "element"};
    leftInGroup =
        group.getPageReader(VolumeTable.SCHEMA.getColumnDescription(path)).getTotalValueCount();
    return column(group, path);
  }

  private ColumnReader column(PageReadStore group, String... path) {
    FileMetaData about = parquet.getFileMetaData();
    return new ColumnReadStoreImpl(
            group,
            new DummyRecordConverter(about.getSchema()).getRootConverter(),
            about.getSchema(),
            about.getCreatedBy())
        .getColumnReader(about.getSchema().getColumnDescription(path));
  }

  private static InputException damaged(Source.Entry file) {
    return new InputException(
        file.location() + " is not a whole Parquet volume", "run correct again to make it anew");
  }

  @Override
  public void close() throws IOException {
    parquet.close();
  }
}
