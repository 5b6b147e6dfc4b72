/** The five papers' experiments, repeated on phantoms. Internal: not part of the supported API. */
@NullMarked
package org.unshade.experiment;

import org.jspecify.annotations.NullMarked;
