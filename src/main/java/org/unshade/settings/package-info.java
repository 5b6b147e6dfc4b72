/** Typed settings, and the error that users can mend. Internal: not part of the supported API. */
@NullMarked
package org.unshade.settings;

import org.jspecify.annotations.NullMarked;
