/** The list of methods. Internal: not part of the supported API. */
@NullMarked
package org.unshade.method.registry;

import org.jspecify.annotations.NullMarked;
