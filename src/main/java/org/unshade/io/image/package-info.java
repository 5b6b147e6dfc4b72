/** Reading and writing image files. Internal: not part of the supported API. */
@NullMarked
package org.unshade.io.image;

import org.jspecify.annotations.NullMarked;
