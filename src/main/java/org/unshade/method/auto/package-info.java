/** The default method. Internal: not part of the supported API. */
@NullMarked
package org.unshade.method.auto;

import org.jspecify.annotations.NullMarked;
