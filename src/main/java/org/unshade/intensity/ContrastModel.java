package org.unshade.intensity;

import java.io.Serializable;

/**
 * What a cohort model knows about one contrast.
 *
 * @param alpha the exponent of the gradients' distribution
 */
public record ContrastModel(double alpha) implements Serializable {}
