package org.unshade.results.table;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.io.image.shared.Slices;
import org.unshade.volume.Grid;

/**
 * Writes one corrected volume as a file of tables/volumes: a row for each slice, or for each part
 * of a large one, in the order of the NIfTI file.
 *
 * @param file the name that the volume has as an image, relative to the output folder
 */
public record VolumeTable(String id, String file, ImageHeader header) {
  static final int VERSION = 1;
  static final int VOXELS_PER_ROW = 1 << 16;

  static final MessageType SCHEMA =
      MessageTypeParser.parseMessageType(
          """
          message unshade {
            required binary id (STRING);
            required binary file (STRING);
            required int32 nx;
            required int32 ny;
            required int32 nz;
            required int32 frames;
            required int32 frame;
            required int32 z;
            required int32 start;
            required group voxels (LIST) { repeated group list { required float element; } }
            optional binary header;
          }
          """);

  public void write(OutputStream out, Slices slices) throws IOException {
    Grid grid = header.grid();
    float[] slice = new float[grid.nx() * grid.ny()];
    try (var writer = ParquetFiles.writer(out, SCHEMA, VERSION)) {
      for (int frame = 0; frame < header.frames(); frame++) {
        for (int z = 0; z < grid.nz(); z++) {
          slices.fill(frame, z, slice);
          for (int start = 0; start < slice.length; start += VOXELS_PER_ROW) {
            Place place = new Place(frame, z, start);
            writer.write(row -> emit(row, place, slice));
          }
        }
      }
    }
  }

  private record Place(int frame, int z, int start) {}

  private void emit(RecordConsumer row, Place place, float[] slice) {
    bytes(row, "id", Binary.fromString(id));
    bytes(row, "file", Binary.fromString(file));
    count(row, "nx", header.grid().nx());
    count(row, "ny", header.grid().ny());
    count(row, "nz", header.grid().nz());
    count(row, "frames", header.frames());
    count(row, "frame", place.frame());
    count(row, "z", place.z());
    count(row, "start", place.start());
    int start = place.start();
    int size = Math.min(VOXELS_PER_ROW, slice.length - start);
    ParquetFiles.field(
        row,
        SCHEMA,
        "voxels",
        () -> ParquetFiles.list(row, size, i -> row.addFloat(slice[start + i])));
    if (place.equals(new Place(0, 0, 0))) {
      bytes(row, "header", Binary.fromConstantByteArray(header.toBytes()));
    }
  }

  private static void bytes(RecordConsumer row, String name, Binary value) {
    ParquetFiles.field(row, SCHEMA, name, () -> row.addBinary(value));
  }

  private static void count(RecordConsumer row, String name, int value) {
    ParquetFiles.field(row, SCHEMA, name, () -> row.addInteger(value));
  }
}
