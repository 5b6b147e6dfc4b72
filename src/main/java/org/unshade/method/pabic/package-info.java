/**
 * Parametric bias field correction (Styner et al. 2000). Internal: not part of the supported API.
 */
@NullMarked
package org.unshade.method.pabic;

import org.jspecify.annotations.NullMarked;
