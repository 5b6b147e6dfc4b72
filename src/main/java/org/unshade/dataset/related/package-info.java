/** Finding the scans that belong together. Internal: not part of the supported API. */
@NullMarked
package org.unshade.dataset.related;

import org.jspecify.annotations.NullMarked;
