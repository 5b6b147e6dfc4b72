/** Reading and writing NIfTI, Analyze, PNG and TIFF. Internal: not part of the supported API. */
@NullMarked
package org.unshade.io.image;

import org.jspecify.annotations.NullMarked;
