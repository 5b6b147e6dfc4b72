package org.unshade.quality;

import java.io.Serializable;
import java.util.Map;

/**
 * Which scan a row of the metrics table is about. What is unknown is empty.
 *
 * @param columns the manifest's other columns
 */
public record ScanInfo(
    String id, String path, String site, String contrast, Map<String, String> columns)
    implements Serializable {}
