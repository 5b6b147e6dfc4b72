/** One scan to work on, and how it stands to others. Internal: not part of the supported API. */
@NullMarked
package org.unshade.dataset.input;

import org.jspecify.annotations.NullMarked;
