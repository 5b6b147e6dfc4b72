/** The samples whose percentiles are landmarks. Internal: not part of the supported API. */
@NullMarked
package org.unshade.standardize.percentiles;

import org.jspecify.annotations.NullMarked;
