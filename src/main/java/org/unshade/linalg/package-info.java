/** Dense and banded solvers, and the calls into Breeze. Internal: not part of the supported API. */
@NullMarked
package org.unshade.linalg;

import org.jspecify.annotations.NullMarked;
