package org.unshade.quality;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.unshade.field.BiasField;
import org.unshade.method.FitDiagnostics;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/**
 * A scan and its correction while they are in memory: upright, and all on one grid.
 *
 * @param image the scan before correction
 * @param labels tissue labels, of which 2 is grey matter and 3 is white
 * @param trueField the known gain; zero where it is not to be scored
 * @param standardize maps a corrected intensity to the standard scale
 * @param placed false where the file does not say which side is the left
 */
public record Observation(
    Volume image,
    BiasField field,
    Mask foreground,
    FitDiagnostics diagnostics,
    @Nullable Volume labels,
    @Nullable Volume trueField,
    @Nullable DoubleUnaryOperator standardize,
    boolean placed) {}
