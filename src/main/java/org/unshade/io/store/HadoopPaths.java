package org.unshade.io.store;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.unshade.io.ExplainedException;
import org.unshade.io.Location;

/** Turns locations into Hadoop's paths and file systems, and says why one cannot be had. */
final class HadoopPaths {
  private HadoopPaths() {}

  static Path path(Location location) {
    String[] parts = location.store().split("://", 2);
    return new Path(parts[0], parts[1].isEmpty() ? null : parts[1], location.path());
  }

  static FileSystem system(Location location, Configuration configuration) throws IOException {
    String scheme = location.store().split("://", 2)[0];
    if (location.store().equals("s3a://")) {
      throw new ExplainedException(
          "the URI names no bucket; write s3a://BUCKET/PATH, with two slashes");
    }
    try {
      FileSystem system = path(location).getFileSystem(configuration);
      return system instanceof ChecksumFileSystem summing ? summing.getRawFileSystem() : system;
    } catch (UnsupportedFileSystemException unknown) {
      throw new ExplainedException(
          "Hadoop knows no store named "
              + scheme
              + ":; "
              + (scheme.startsWith("s3")
                  ? "write s3a:// for S3"
                  : "check the URI, or start with ./ for a local folder of that name"));
    } catch (NoClassDefFoundError incomplete) {
      throw missingConnector(scheme, incomplete);
    } catch (RuntimeException unusable) {
      if (unusable.getCause() instanceof ClassNotFoundException absent) {
        throw missingConnector(scheme, absent);
      }
      // Hadoop reports an unknown host this way.
      throw new IOException("cannot reach " + location.store() + ": " + unusable, unusable);
    } catch (IOException fault) {
      if (location.store().equals("hdfs://")
          && String.valueOf(fault.getMessage()).contains("no host")) {
        throw new ExplainedException(
            "the URI names no host, and HDFS is not the default store; write hdfs://HOST:PORT/PATH, or set HADOOP_CONF_DIR");
      }
      throw fault;
    }
  }

  private static IOException missingConnector(String scheme, Throwable fault) {
    return new ExplainedException(
        scheme.equals("s3a")
            ? "the S3 connector is not installed; run jobs/add-s3 once"
            : "Hadoop's connector for "
                + scheme
                + ": is not installed ("
                + fault.getMessage()
                + "); add its jars to the class path");
  }
}
