/**
 * Fields from the sparseness of gradients (Zheng et al. 2009). Internal: not part of the supported
 * API.
 */
@NullMarked
package org.unshade.method.sparse;

import org.jspecify.annotations.NullMarked;
