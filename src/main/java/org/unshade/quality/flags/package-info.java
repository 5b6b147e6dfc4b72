/** The reasons to look at a scan. Internal: not part of the supported API. */
@NullMarked
package org.unshade.quality.flags;

import org.jspecify.annotations.NullMarked;
