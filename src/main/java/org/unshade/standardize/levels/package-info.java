/**
 * The rule levels, which rests on the intensities of two tissues. Internal: not part of the
 * supported API.
 */
@NullMarked
package org.unshade.standardize.levels;

import org.jspecify.annotations.NullMarked;
