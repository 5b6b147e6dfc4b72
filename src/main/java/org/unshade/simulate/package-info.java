/**
 * Phantoms with known bias fields, and the design of a simulated cohort. Internal: not part of the
 * supported API.
 */
@NullMarked
package org.unshade.simulate;

import org.jspecify.annotations.NullMarked;
