/**
 * The output folder: its lock, its record of the run and its receipts. Internal: not part of the
 * supported API.
 */
@NullMarked
package org.unshade.cohort.output;

import org.jspecify.annotations.NullMarked;
