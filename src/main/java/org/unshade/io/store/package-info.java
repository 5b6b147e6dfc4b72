/**
 * Reading and writing files, locally or through Hadoop. Internal: not part of the supported API.
 */
@NullMarked
package org.unshade.io.store;

import org.jspecify.annotations.NullMarked;
