package org.unshade.dataset;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.unshade.dataset.bids.Metadata;
import org.unshade.dataset.input.BidsScan;
import org.unshade.dataset.input.ImageKinds;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.search.BidsDataset;
import org.unshade.io.Location;
import org.unshade.io.store.OutputLayout;
import org.unshade.settings.InputException;

/**
 * The scans of a run, and what the user should know about how they were found.
 *
 * @param unlisted the folders that could not be listed, and so may hold more
 */
public record Cohort(
    List<Input> inputs, List<String> warnings, NavigableMap<Location, InputException> unlisted) {

  public Cohort with(List<Input> changed) {
    return new Cohort(changed, warnings, unlisted);
  }

  /** Refuses a cohort that may lack scans, for work that rests on all of them. */
  public void requireComplete(String work) {
    if (!unlisted.isEmpty()) {
      throw new InputException(
          work + " needs the whole list of inputs", unlisted.values().iterator().next());
    }
  }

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
      files.put(".bidsignore", bidsIgnore().getBytes(StandardCharsets.UTF_8));
    }
    return files;
  }

  /** What we write and BIDS has no name for. */
  private static String bidsIgnore() {
    StringBuilder lines = new StringBuilder();
    for (String file :
        List.of(
            OutputLayout.RUN, OutputLayout.MODEL, OutputLayout.REPORT, OutputLayout.METRICS_TSV)) {
      lines.append("/" + file + "\n");
    }
    for (String folder : List.of(OutputLayout.PREVIEWS, OutputLayout.TABLES)) {
      lines.append("/" + folder + "\n/" + folder + "/**\n");
    }
    for (String kind : ImageKinds.MAPS) {
      lines.append(kind.equals(ImageKinds.MASK) ? "" : "*_" + kind + ".*\n");
    }
    return lines + "*_flip-*_mask.*\n*_inv-*_mask.*\n";
  }

  private static String uri(Location folder) {
    String path = URLEncoder.encode(folder.path(), StandardCharsets.UTF_8);
    return (folder.isLocal() ? "file://" : folder.store())
        + path.replace("%2F", "/").replace("+", "%20");
  }
}
