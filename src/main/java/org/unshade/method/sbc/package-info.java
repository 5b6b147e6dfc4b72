/** Standardization-based correction. Internal: not part of the supported API. */
@NullMarked
package org.unshade.method.sbc;

import org.jspecify.annotations.NullMarked;
