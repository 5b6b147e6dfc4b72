/** What the formats with a header of text share. Internal: not part of the supported API. */
@NullMarked
package org.unshade.io.image.text;

import org.jspecify.annotations.NullMarked;
