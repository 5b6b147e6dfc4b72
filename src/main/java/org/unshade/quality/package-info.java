/** The metrics of a scan, as they are stored and shown. Internal: not part of the supported API. */
@NullMarked
package org.unshade.quality;

import org.jspecify.annotations.NullMarked;
