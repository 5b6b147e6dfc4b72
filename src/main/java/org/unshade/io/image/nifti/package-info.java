/** NIfTI-1, NIfTI-2 and Analyze. Internal: not part of the supported API. */
@NullMarked
package org.unshade.io.image.nifti;

import org.jspecify.annotations.NullMarked;
