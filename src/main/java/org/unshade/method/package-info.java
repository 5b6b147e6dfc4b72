/**
 * What a correction method is, and what holds for all of them. Internal: not part of the supported
 * API.
 */
@NullMarked
package org.unshade.method;

import org.jspecify.annotations.NullMarked;
