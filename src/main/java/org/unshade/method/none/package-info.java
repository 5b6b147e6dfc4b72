/** The method that leaves a scan as it is. Internal: not part of the supported API. */
@NullMarked
package org.unshade.method.none;

import org.jspecify.annotations.NullMarked;
