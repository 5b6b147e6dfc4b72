/** The mergeable cohort model and its rules. Internal: not part of the supported API. */
@NullMarked
package org.unshade.standardize;

import org.jspecify.annotations.NullMarked;
