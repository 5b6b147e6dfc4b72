/**
 * Manifests and other tables, as spreadsheets save them. Internal: not part of the supported API.
 */
@NullMarked
package org.unshade.io.table;

import org.jspecify.annotations.NullMarked;
