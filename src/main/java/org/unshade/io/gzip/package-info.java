/** A gzip encoder for voxels. Internal: not part of the supported API. */
@NullMarked
package org.unshade.io.gzip;

import org.jspecify.annotations.NullMarked;
