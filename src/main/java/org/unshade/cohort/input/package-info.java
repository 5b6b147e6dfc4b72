/** Finding the scans that the user means. Internal: not part of the supported API. */
@NullMarked
package org.unshade.cohort.input;

import org.jspecify.annotations.NullMarked;
