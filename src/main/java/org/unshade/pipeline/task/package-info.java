/**
 * What a job does with each of its inputs, with no Spark. Internal: not part of the supported API.
 */
@NullMarked
package org.unshade.pipeline.task;

import org.jspecify.annotations.NullMarked;
