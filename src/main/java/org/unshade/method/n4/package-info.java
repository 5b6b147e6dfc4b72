/**
 * Histogram sharpening with multilevel B-splines (Tustison et al. 2010). Internal: not part of the
 * supported API.
 */
@NullMarked
package org.unshade.method.n4;

import org.jspecify.annotations.NullMarked;
