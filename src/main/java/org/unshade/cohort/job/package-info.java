/** The jobs that users run. Internal: not part of the supported API. */
@NullMarked
package org.unshade.cohort.job;

import org.jspecify.annotations.NullMarked;
