/**
 * The headers, voxel types and limits that every image format shares. Internal: not part of the
 * supported API.
 */
@NullMarked
package org.unshade.io.image.shared;

import org.jspecify.annotations.NullMarked;
