/** Smooth bias fields: their bases and weighted fits. Internal: not part of the supported API. */
@NullMarked
package org.unshade.field;

import org.jspecify.annotations.NullMarked;
