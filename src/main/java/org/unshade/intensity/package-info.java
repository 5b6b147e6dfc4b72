/**
 * Histograms, mixtures, landmarks and the statistics of a cohort model. Internal: not part of the
 * supported API.
 */
@NullMarked
package org.unshade.intensity;

import org.jspecify.annotations.NullMarked;
