/**
 * Jobs over cohorts: the only code that knows Spark and Hadoop. Internal: not part of the supported
 * API.
 */
@NullMarked
package org.unshade.cohort;

import org.jspecify.annotations.NullMarked;
