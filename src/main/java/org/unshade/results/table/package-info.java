/** The Parquet tables. Internal: not part of the supported API. */
@NullMarked
package org.unshade.results.table;

import org.jspecify.annotations.NullMarked;
