/** Finding the scans that the user means. Internal: not part of the supported API. */
@NullMarked
package org.unshade.dataset;

import org.jspecify.annotations.NullMarked;
