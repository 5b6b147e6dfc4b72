/**
 * One scan: load it, estimate its bias field, standardize, measure and write. Internal: not part of
 * the supported API.
 */
@NullMarked
package org.unshade.pipeline.scan;

import org.jspecify.annotations.NullMarked;
