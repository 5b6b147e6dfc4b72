/** Simulated heads with known fields. Internal: not part of the supported API. */
@NullMarked
package org.unshade.quality.phantom;

import org.jspecify.annotations.NullMarked;
