/** Spreading work over Spark. Internal: not part of the supported API. */
@NullMarked
package org.unshade.cohort.spark;

import org.jspecify.annotations.NullMarked;
