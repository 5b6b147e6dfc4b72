/**
 * Entropy minimization under an elastic model (Bansal et al. 2004). Internal: not part of the
 * supported API.
 */
@NullMarked
package org.unshade.method.elastic;

import org.jspecify.annotations.NullMarked;
