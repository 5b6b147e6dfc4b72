/**
 * The drop-in for ANTs' N4BiasFieldCorrection, which starts no Spark. Internal: not part of the
 * supported API.
 */
@NullMarked
package org.unshade.cli.ants;

import org.jspecify.annotations.NullMarked;
