/**
 * File formats on streams, and the stores that hold files. Internal: not part of the supported API.
 */
@NullMarked
package org.unshade.io;

import org.jspecify.annotations.NullMarked;
