package org.unshade.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocationTest {
  private static final Location FOLDER = new Location("hdfs://name:8020", "/user/ann");

  @ParameterizedTest
  @CsvSource({
    "a b/../50%25 [1].nii, hdfs://name:8020/user/ann/50%25 [1].nii",
    "12:30/t1.nii, hdfs://name:8020/user/ann/12:30/t1.nii",
    "/data/, hdfs://name:8020/data",
    "file:/data, /data",
    "file:///data, /data",
    "hdfs:///data, hdfs:///data",
    "hdfs:/data, hdfs:///data",
    "./hdfs:/data, hdfs://name:8020/user/ann/hdfs:/data",
    "s3a://bucket, s3a://bucket/"
  })
  void takesWhatIsTypedLiterally(String typed, String meant) {
    assertThat(FOLDER.resolve(typed)).hasToString(meant);
  }

  @Test
  void aLongerNameIsNotWithinAFolder() {
    assertThat(FOLDER.resolve("../anna/x").isWithin(FOLDER)).isFalse();
    assertThat(FOLDER.child("x/y").relativeTo(FOLDER)).isEqualTo("x/y");
  }
}
