/**
 * The work on one volume, the same with Spark and without. Internal: not part of the supported API.
 */
@NullMarked
package org.unshade.cohort.scan;

import org.jspecify.annotations.NullMarked;
