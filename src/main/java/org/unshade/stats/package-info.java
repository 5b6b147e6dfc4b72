/**
 * Histograms, quantiles, mixtures and the generalized Gaussian. Internal: not part of the supported
 * API.
 */
@NullMarked
package org.unshade.stats;

import org.jspecify.annotations.NullMarked;
