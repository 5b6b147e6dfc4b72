package org.unshade.method;

import java.io.Serializable;

/** How a method's fit ended. */
public record Convergence(int iterations, boolean converged) implements Serializable {}
