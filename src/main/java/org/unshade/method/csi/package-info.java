/**
 * Fields from the sparse codes of patches (Roy et al. 2011). Internal: not part of the supported
 * API.
 */
@NullMarked
package org.unshade.method.csi;

import org.jspecify.annotations.NullMarked;
