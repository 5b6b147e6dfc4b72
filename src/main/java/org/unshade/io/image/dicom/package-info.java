/**
 * DICOM: the few attributes that tell series apart, and conversion by dcm2niix. Internal: not part
 * of the supported API.
 */
@NullMarked
package org.unshade.io.image.dicom;

import org.jspecify.annotations.NullMarked;
