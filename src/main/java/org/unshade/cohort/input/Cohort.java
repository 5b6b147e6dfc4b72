package org.unshade.cohort.input;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.unshade.format.Location;
import org.unshade.format.bids.Metadata;

/** The scans of a run, and what the user should know about how they were found. */
public record Cohort(List<Input> inputs, List<String> warnings) {

  /** The maps that a run can write beside a corrected scan. */
  static final List<String> MAP_KINDS = List.of("field", "mask", "energy", "segmentation");

  /** What we write and BIDS has no name for. */
  private static final String BIDS_IGNORE =
      """
      /run.json
      /model.json
      /report.html
      /report
      /report/**
      /tables
      /tables/**
      *_field.*
      *_energy.*
      *_segmentation.*
      *_flip-*_mask.*
      *_inv-*_mask.*
      """;

  /** The files that make the output a BIDS derivative, by relative path; none outside BIDS. */
  public Map<String, byte[]> datasetFiles(String productVersion) {
    Map<String, String> links = new TreeMap<>();
    for (Input input : inputs) {
      BidsScan scan = input.bids();
      if (scan != null) {
        links.computeIfAbsent(scan.link(), link -> uri(scan.root()));
      }
    }
    Map<String, byte[]> files = new TreeMap<>();
    if (!links.isEmpty()) {
      files.put(BidsDataset.DESCRIPTION, Metadata.ofDataset(productVersion, links));
      files.put(".bidsignore", BIDS_IGNORE.getBytes(StandardCharsets.UTF_8));
    }
    return files;
  }

  private static String uri(Location folder) {
    String path = URLEncoder.encode(folder.path(), StandardCharsets.UTF_8);
    return (folder.isLocal() ? "file://" : folder.store())
        + path.replace("%2F", "/").replace("+", "%20");
  }
}
