/** The Parquet tables. Internal: not part of the supported API. */
@NullMarked
package org.unshade.cohort.table;

import org.jspecify.annotations.NullMarked;
