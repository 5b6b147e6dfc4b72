package org.unshade.dataset;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unshade.dataset.input.Input;
import org.unshade.settings.SettingType;

/** One of several parts of a cohort, numbered from 1: every so-manyth input, in order. */
public record Shard(int number, int count) {
  private static final Pattern FORM = Pattern.compile("(\\d{1,7})/(\\d{1,7})");

  public static final SettingType<Shard> TYPE =
      new SettingType<>(
          SettingType.Form.FRACTION, "K/N with K from 1 to N, as in 3/20", Shard::parse);

  private static @Nullable Shard parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    return shard.number >= 1 && shard.number <= shard.count ? shard : null;
  }

  /** Refuses a cohort that other shards may have seen differently. */
  public List<Input> of(Cohort cohort) {
    cohort.requireComplete("--shard");
    List<Input> all = cohort.inputs();
    return IntStream.iterate(number - 1, i -> i < all.size(), i -> i + count)
        .mapToObj(all::get)
        .toList();
  }

  @Override
  public String toString() {
    return number + "/" + count;
  }
}
