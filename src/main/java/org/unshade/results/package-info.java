/**
 * The output folder: its lock, run.json, receipts and cached fits. Internal: not part of the
 * supported API.
 */
@NullMarked
package org.unshade.results;

import org.jspecify.annotations.NullMarked;
