/** One class for each Spark job, and the session. Internal: not part of the supported API. */
@NullMarked
package org.unshade.spark;

import org.jspecify.annotations.NullMarked;
