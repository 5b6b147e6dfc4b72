/** The process behind the Python package. Internal: its protocol may change with any release. */
@NullMarked
package org.unshade.cli.worker;

import org.jspecify.annotations.NullMarked;
