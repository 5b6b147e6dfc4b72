package org.unshade.dataset.related;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.unshade.dataset.input.DixonPart;
import org.unshade.dataset.input.Input;
import org.unshade.io.Location;

/**
 * What an input's name says of its place in an acquisition.
 *
 * @param place the folder above its own, or its file if it is a channel
 * @param rest its folder's name and its own, without the words for the part and the echo
 * @param word the one that names its Dixon part; empty if there is none
 * @param echo 0 if none is named, as dcm2niix may leave the first
 */
record VolumeName(Input input, Location place, String rest, String word, int echo) {
  private static final Pattern ECHO = Pattern.compile("_(?:e|[Ee]cho[_-]?)(\\d{1,3})(?=[a-z]?$|_)");
  private static final Pattern DIXON_PROTOCOL =
      Pattern.compile("(?i)dixon|flex|ideal|fat.?water|water.?fat");

  static VolumeName of(Input input) {
    boolean channel = input.relations().channel() != null;
    String name = channel ? input.contrast() : input.stem();
    // A series' name tells its study, wherever its files are kept.
    boolean series = input.series() != null;
    String folder = series ? "" : input.image().parent().name();
    Matcher echo = ECHO.matcher(name);
    int number = echo.find() ? Integer.parseInt(echo.group(1)) : 0;
    name = echo.replaceFirst("");
    // Folders named in and out are inputs and outputs.
    String ofFolder = channel ? "" : word(folder).replaceFirst("(?i)^(?:in|out)$", "");
    String word = word(name).isEmpty() ? ofFolder : word(name);
    if (!ofFolder.isEmpty() && DixonPart.of(ofFolder) == DixonPart.of(word)) {
      folder = DixonPart.withoutLast(folder);
    }
    Location above = series ? new Location("", "/") : input.image().parent().parent();
    Location place = channel ? input.image() : above;
    return new VolumeName(input, place, folder + "/" + DixonPart.withoutLast(name), word, number);
  }

  @Nullable DixonPart part() {
    return word.isEmpty() ? null : DixonPart.of(word);
  }

  boolean namesDixonProtocol() {
    return DIXON_PROTOCOL.matcher(rest).find();
  }

  private static String word(String name) {
    return DixonPart.lastWord(name).map(MatchResult::group).orElse("");
  }
}
