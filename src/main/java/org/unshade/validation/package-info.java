/** Trials that score a method on a scan whose bias field is unknown. */
@NullMarked
package org.unshade.validation;

import org.jspecify.annotations.NullMarked;
