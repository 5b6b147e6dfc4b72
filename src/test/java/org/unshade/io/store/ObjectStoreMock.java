package org.unshade.io.store;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.EnumSet;
import org.apache.hadoop.fs.Abortable;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.CreateFlag;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/** Local files that behave as on S3: they appear when closed, and renaming is not to be used. */
public final class ObjectStoreMock extends RawLocalFileSystem {
  public static final String STORE = "bucket://";
  public static final String KEY = "fs.bucket.impl";

  @Override
  public URI getUri() {
    return URI.create("bucket:///");
  }

  @Override
  public boolean hasPathCapability(Path path, String capability) {
    return capability.equals(CommonPathCapabilities.ABORTABLE_STREAM);
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      FsPermission permission,
      EnumSet<CreateFlag> flags,
      int buffer,
      short copies,
      long block,
      Progressable progress,
      Options.ChecksumOpt checksum) {
    return new FSDataOutputStream(new Upload(pathToFile(path)), null);
  }

  @Override
  public FileStatus[] listStatus(Path folder) throws IOException {
    return Arrays.stream(super.listStatus(folder))
        .map(it -> new FileStatus(it.getLen(), it.isDirectory(), 1, 1, 0, it.getPath()))
        .toArray(FileStatus[]::new);
  }

  @Override
  public boolean rename(Path from, Path to) {
    throw new AssertionError("a rename would copy the file");
  }

  private static final class Upload extends ByteArrayOutputStream implements Abortable {
    private final File file;

    Upload(File file) {
      this.file = file;
    }

    @Override
    public void close() throws IOException {
      Files.createDirectories(file.toPath().getParent());
      Files.write(file.toPath(), toByteArray());
    }

    @Override
    public AbortableResult abort() {
      return null;
    }
  }
}
