/** How each metric is calculated. Internal: not part of the supported API. */
@NullMarked
package org.unshade.quality.metrics;

import org.jspecify.annotations.NullMarked;
