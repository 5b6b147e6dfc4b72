/**
 * Manifests and other tables, as spreadsheets save them. Internal: not part of the supported API.
 */
@NullMarked
package org.unshade.format.table;

import org.jspecify.annotations.NullMarked;
