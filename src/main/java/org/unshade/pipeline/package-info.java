/** The driver's side of each command, with no Spark. Internal: not part of the supported API. */
@NullMarked
package org.unshade.pipeline;

import org.jspecify.annotations.NullMarked;
