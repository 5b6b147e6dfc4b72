/** The HTML report. Internal: not part of the supported API. */
@NullMarked
package org.unshade.report;

import org.jspecify.annotations.NullMarked;
