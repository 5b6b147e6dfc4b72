/** Writes simulated cohorts. Internal: not part of the supported API. */
@NullMarked
package org.unshade.cohort.simulate;

import org.jspecify.annotations.NullMarked;
