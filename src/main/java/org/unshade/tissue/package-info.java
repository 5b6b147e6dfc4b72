/**
 * The foreground, the noise level, local flatness and the brain core. Internal: not part of the
 * supported API.
 */
@NullMarked
package org.unshade.tissue;

import org.jspecify.annotations.NullMarked;
