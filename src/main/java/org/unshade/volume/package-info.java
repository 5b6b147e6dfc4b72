/**
 * Voxels in flat arrays, their geometry, masks, resampling and filters. Internal: not part of the
 * supported API.
 */
@NullMarked
package org.unshade.volume;

import org.jspecify.annotations.NullMarked;
