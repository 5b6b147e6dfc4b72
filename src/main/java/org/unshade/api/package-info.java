/** The supported Java API. Every other package is internal and may change. */
@NullMarked
package org.unshade.api;

import org.jspecify.annotations.NullMarked;
