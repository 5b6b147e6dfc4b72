/** The map of one scan's intensities. Internal: not part of the supported API. */
@NullMarked
package org.unshade.standardize.mapping;

import org.jspecify.annotations.NullMarked;
