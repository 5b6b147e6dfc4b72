/** FreeSurfer's MGH and MGZ. Internal: not part of the supported API. */
@NullMarked
package org.unshade.io.image.mgh;

import org.jspecify.annotations.NullMarked;
