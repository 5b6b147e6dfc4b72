/**
 * What a user asked for: commands, their options, and the checks on them. Internal: not part of the
 * supported API.
 */
@NullMarked
package org.unshade.pipeline.request;

import org.jspecify.annotations.NullMarked;
