package org.unshade.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.unshade.Outputs;

/** A Spark installation made of Maven's jars, whose spark-submit is Spark's own SparkSubmit. */
record SparkHome(Path home, String scalaVersion) {
  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  /** Short-lived JVMs on few cores start far sooner without the optimizing compiler. */
  static final String QUICK = "-XX:TieredStopAtLevel=1";

  /**
   * What Spark's own scripts give the JVMs that they start, which a Worker's drivers do not get.
   */
  static final String OPENS =
      Stream.of("java.lang.invoke", "java.nio", "java.util", "sun.nio.ch")
          .map(name -> "--add-opens=java.base/" + name + "=ALL-UNNAMED")
          .collect(Collectors.joining(" "));

  static SparkHome install(Path home, String scalaVersion, Path... folders) throws IOException {
    Files.createDirectories(home.resolve("bin"));
    Files.createDirectories(home.resolve("conf"));
    Path jars = Files.createDirectories(home.resolve("jars"));
    for (Path folder : folders) {
      for (String jar : Outputs.files(folder)) {
        Files.createSymbolicLink(jars.resolve(jar), folder.resolve(jar));
      }
    }
    Files.createFile(home.resolve("RELEASE"));
    String script =
        """
        #!/bin/sh
        exec "$JAVA_HOME/bin/java" %s %s -Xmx1g -cp "$SPARK_HOME/jars/*:$HADOOP_CONF_DIR" \\
          org.apache.spark.deploy.SparkSubmit "$@"
        """;
    Files.writeString(home.resolve("bin/spark-submit"), script.formatted(QUICK, OPENS))
        .toFile()
        .setExecutable(true);
    return new SparkHome(home, scalaVersion);
  }

  /** Runs jobs/submit. */
  Child submit(List<?> arguments) throws IOException {
    List<Object> command =
        Child.join(List.of(Child.PROJECT.resolve("jobs/submit")), arguments.toArray());
    return Child.start(home, environment(), command);
  }

  /** Runs a server's main class, with more on the class path if it is not empty. */
  Child serve(String morePath, String mainClass, Object... arguments) throws IOException {
    List<Object> java =
        List.of(
            JAVA,
            QUICK,
            "-Xmx512m",
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
            "--add-opens=java.base/java.lang=ALL-UNNAMED",
            "-cp",
            home.resolve("jars") + "/*" + (morePath.isEmpty() ? "" : ":" + morePath),
            mainClass);
    return Child.start(home, environment(), Child.join(java, arguments));
  }

  Map<String, String> environment() {
    return Map.of(
        "HADOOP_CONF_DIR",
        home.resolve("conf").toString(),
        "AWS_EC2_METADATA_DISABLED",
        "true",
        "SPARK_HOME",
        home.toString(),
        "SPARK_SCALA_VERSION",
        scalaVersion,
        "SPARK_LOCAL_IP",
        "127.0.0.1",
        "SPARK_LOCAL_HOSTNAME",
        "127.0.0.1",
        "SPARK_LOCAL_DIRS",
        home.resolve("scratch").toString());
  }
}
