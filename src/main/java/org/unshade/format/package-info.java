/** File formats, on streams. Internal: not part of the supported API. */
@NullMarked
package org.unshade.format;

import org.jspecify.annotations.NullMarked;
