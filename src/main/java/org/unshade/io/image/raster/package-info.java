/** Grey PNG and TIFF. Internal: not part of the supported API. */
@NullMarked
package org.unshade.io.image.raster;

import org.jspecify.annotations.NullMarked;
