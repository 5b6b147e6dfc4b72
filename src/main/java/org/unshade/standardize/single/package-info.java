/** Normalizations that need no trained model. Internal: not part of the supported API. */
@NullMarked
package org.unshade.standardize.single;

import org.jspecify.annotations.NullMarked;
