/**
 * Landmarks, the mergeable cohort model and the map to the standard scale. Internal: not part of
 * the supported API.
 */
@NullMarked
package org.unshade.standardize;

import org.jspecify.annotations.NullMarked;
