/** Metrics of one scan, and flags. Internal: not part of the supported API. */
@NullMarked
package org.unshade.quality;

import org.jspecify.annotations.NullMarked;
