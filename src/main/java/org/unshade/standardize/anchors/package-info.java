/**
 * The rule anchors, which stored models rest on and which must not change. Internal: not part of
 * the supported API.
 */
@NullMarked
package org.unshade.standardize.anchors;

import org.jspecify.annotations.NullMarked;
