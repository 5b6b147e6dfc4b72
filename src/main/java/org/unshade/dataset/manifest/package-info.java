/** Reading manifests. Internal: not part of the supported API. */
@NullMarked
package org.unshade.dataset.manifest;

import org.jspecify.annotations.NullMarked;
