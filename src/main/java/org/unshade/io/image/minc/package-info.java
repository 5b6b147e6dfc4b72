/** MINC 1 and 2, and their containers. Internal: not part of the supported API. */
@NullMarked
package org.unshade.io.image.minc;

import org.jspecify.annotations.NullMarked;
