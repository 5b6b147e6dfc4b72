/** Settings, and the errors that users can mend. Internal: not part of the supported API. */
@NullMarked
package org.unshade.base;

import org.jspecify.annotations.NullMarked;
