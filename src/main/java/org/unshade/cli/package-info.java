/** The command line: parse, call, print. Internal: not part of the supported API. */
@NullMarked
package org.unshade.cli;

import org.jspecify.annotations.NullMarked;
