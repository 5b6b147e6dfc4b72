/**
 * Histogram sharpening with a penalized spline (Sled et al. 1998). Internal: not part of the
 * supported API.
 */
@NullMarked
package org.unshade.method.n3;

import org.jspecify.annotations.NullMarked;
