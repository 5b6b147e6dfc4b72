/** NRRD. Internal: not part of the supported API. */
@NullMarked
package org.unshade.io.image.nrrd;

import org.jspecify.annotations.NullMarked;
