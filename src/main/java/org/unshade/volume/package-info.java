/**
 * Voxels in flat arrays, their geometry, masks, filters, subsampling and neighbours. Internal: not
 * part of the supported API.
 */
@NullMarked
package org.unshade.volume;

import org.jspecify.annotations.NullMarked;
