package org.unshade.dataset.input;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unshade.dataset.bids.BidsFilter;
import org.unshade.io.Location;

/**
 * Which of the scans found to keep, and what to give them.
 *
 * @param participants BIDS labels, with or without "sub-"; empty for all
 * @param sessions likewise, with or without "ses-"
 * @param contrasts those to keep; a single one also names the contrast of scans that have none
 * @param maskDir where masks are looked up by name
 * @param companions for the scans that have none of that kind
 * @param fieldColumn the manifest's column of saved fields
 * @param channels whether each volume of a file is a scan of its own
 * @param encoding that of manifests; null to detect it
 * @param trials whether manifests also give the images that only validate reads
 */
public record Selection(
    List<String> participants,
    List<String> sessions,
    @Nullable BidsFilter filter,
    List<String> contrasts,
    @Nullable Location maskDir,
    Map<Companion, Location> companions,
    @Nullable String fieldColumn,
    boolean channels,
    @Nullable Charset encoding,
    boolean trials) {}
