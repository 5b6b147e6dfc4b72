package org.unshade.dataset.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.unshade.dataset.bids.BidsName;
import org.unshade.dataset.bids.Contrasts;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.input.MapNames;
import org.unshade.io.Location;
import org.unshade.io.Source.Entry;
import org.unshade.io.image.Images;
import org.unshade.settings.InputException;

/**
 * Finds a scan's mask by name. Without the words that call it a mask, a mask's path must be made of
 * words of the scan's path, in their order; so one mask may serve all scans of a session.
 */
public final class MaskFolder {
  private enum Rank {
    SEGMENTATION,
    SAME_NAME,
    MASK,
    BRAIN_MASK
  }

  private record Candidate(Location file, List<String> words, Rank rank) {}

  /** A file that is called a mask beats any that is not, and then the closer name wins. */
  private static final Comparator<Candidate> BEST_FIRST =
      Comparator.comparing((Candidate it) -> it.rank != Rank.SEGMENTATION)
          .thenComparingInt(it -> it.words.size())
          .thenComparing(Candidate::rank)
          .reversed();

  /** Each candidate stands under the rarest of its words, which keeps look-ups short. */
  private final Map<String, List<Candidate>> byWord = new HashMap<>();

  /** Lists the folder, passing over the scans themselves. */
  public MaskFolder(Folders folders, ScanSearch search, Entry root, Set<Location> scans) {
    List<Candidate> candidates = new ArrayList<>();
    Map<String, Integer> uses = new HashMap<>();
    for (Entry folder : folders.tree(List.of(root), (parent, child) -> true, folder -> false)) {
      for (Location file : search.in(folder)) {
        if (!scans.contains(file)) {
          Candidate candidate = candidate(file, root.location());
          candidate.words.forEach(word -> uses.merge(word, 1, Integer::sum));
          candidates.add(candidate);
        }
      }
    }
    for (Candidate candidate : candidates) {
      candidate.words.stream()
          .min(Comparator.comparing(word -> uses.getOrDefault(word, 0)))
          .ifPresent(word -> byWord.computeIfAbsent(word, it -> new ArrayList<>()).add(candidate));
    }
  }

  public Optional<Location> maskOf(Input input) {
    List<String> path = words(input.image().parent().child(input.stem()).path());
    List<String> id = words(input.id());
    List<Candidate> fitting =
        Stream.concat(path.stream(), id.stream())
            .distinct()
            .flatMap(word -> byWord.getOrDefault(word, List.of()).stream())
            .filter(it -> fits(it, path, input.stem()) || fits(it, id, Images.stem(input.id())))
            .sorted(BEST_FIRST)
            .toList();
    if (fitting.size() > 1 && BEST_FIRST.compare(fitting.get(0), fitting.get(1)) == 0) {
      throw new InputException(
          "both " + fitting.get(0).file + " and " + fitting.get(1).file + " fit " + input.id(),
          "give a --mask-dir that holds one of them, or name the masks in a manifest");
    }
    return fitting.stream().findFirst().map(Candidate::file);
  }

  private static boolean fits(Candidate mask, List<String> scanWords, String scanName) {
    String stem = scanName.substring(scanName.lastIndexOf('/') + 1);
    if (mask.rank == Rank.SAME_NAME && !ScanSearch.stem(mask.file).equalsIgnoreCase(stem)) {
      return false;
    }
    Iterator<String> wanted = mask.words.iterator();
    String next = wanted.next();
    for (String word : scanWords) {
      if (word.equals(next)) {
        if (!wanted.hasNext()) {
          return true;
        }
        next = wanted.next();
      }
    }
    return false;
  }

  private static Candidate candidate(Location file, Location root) {
    String stem = ScanSearch.stem(file);
    Rank rank = MapNames.SEGMENTATION.matcher(stem).find() ? Rank.SEGMENTATION : Rank.SAME_NAME;
    if (MapNames.MASK.matcher(stem).find()) {
      rank = stem.toLowerCase(Locale.ROOT).contains("brain") ? Rank.BRAIN_MASK : Rank.MASK;
    }
    String bare = stem.replaceAll("_(?:desc|label)-[^_]*", "");
    bare = MapNames.SEGMENTATION.matcher(MapNames.MASK.matcher(bare).replaceAll("")).replaceAll("");
    // A BIDS name says all by itself; elsewhere the folder may name the subject.
    String path = file.relativeTo(root);
    boolean bids = stem.startsWith(BidsDataset.SUBJECT);
    String folder = bids ? "" : path.substring(0, path.lastIndexOf('/') + 1);
    String contrast = BidsName.of(stem).label("desc").filter(Contrasts::isWeighted).orElse("");
    return new Candidate(file, words(folder + bare + "_" + contrast), rank);
  }

  private static List<String> words(String path) {
    return Stream.of(path.toLowerCase(Locale.ROOT).split("[/_ ]", -1))
        .filter(word -> !word.isEmpty())
        .toList();
  }
}
