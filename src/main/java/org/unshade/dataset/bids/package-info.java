/**
 * The names and metadata of BIDS datasets and their derivatives. Internal: not part of the
 * supported API.
 */
@NullMarked
package org.unshade.dataset.bids;

import org.jspecify.annotations.NullMarked;
