/** Finds and names the series among DICOM files. Internal: not part of the supported API. */
@NullMarked
package org.unshade.dataset.dicom;

import org.jspecify.annotations.NullMarked;
