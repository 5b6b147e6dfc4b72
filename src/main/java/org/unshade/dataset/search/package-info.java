/**
 * Finding scans and masks in folders, globs and BIDS datasets. Internal: not part of the supported
 * API.
 */
@NullMarked
package org.unshade.dataset.search;

import org.jspecify.annotations.NullMarked;
