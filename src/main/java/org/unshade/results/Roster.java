package org.unshade.results;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.unshade.dataset.input.Input;
import org.unshade.io.Location;
import org.unshade.io.store.OutputLayout;
import org.unshade.io.store.Store;

/**
 * The inputs of the latest run.
 *
 * @param ids in order; of the whole cohort where the run was one shard of it
 */
public record Roster(int formatVersion, List<String> ids, boolean sharded) {
  private static final int VERSION = 1;

  public static Roster of(List<Input> inputs, boolean sharded) {
    return new Roster(VERSION, inputs.stream().map(Input::id).toList(), sharded);
  }

  public static Optional<Roster> read(Store store, Location output) throws IOException {
    Location file = output.child(OutputLayout.ROSTER);
    Optional<byte[]> bytes = SharedFiles.read(store, file);
    return bytes.isEmpty()
        ? Optional.empty()
        : Optional.of(Json.read(bytes.get(), Roster.class, VERSION, file));
  }

  public void write(Store store, Location output) throws IOException {
    store.write(
        output.child(OutputLayout.ROSTER), out -> out.write(Json.MAPPER.writeValueAsBytes(this)));
  }
}
