/** MetaImage. Internal: not part of the supported API. */
@NullMarked
package org.unshade.io.image.meta;

import org.jspecify.annotations.NullMarked;
