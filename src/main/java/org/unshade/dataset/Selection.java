package org.unshade.dataset;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unshade.io.Location;

/**
 * Which of the scans found to keep, and what to give them.
 *
 * @param participants BIDS labels, with or without "sub-"; empty for all
 * @param contrasts those to keep; a single one also names the contrast of scans that have none
 * @param maskDir where masks are looked up by name
 * @param companions for the scans that have none of that kind
 */
public record Selection(
    List<String> participants,
    List<String> contrasts,
    @Nullable Location maskDir,
    Map<Companion, Location> companions) {}
