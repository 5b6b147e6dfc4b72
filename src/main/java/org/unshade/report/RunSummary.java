package org.unshade.report;

import java.io.Serializable;
import java.util.Map;

/** What a report says of its run: the product's version and the settings in force. */
public record RunSummary(String version, Map<String, String> settings) implements Serializable {}
