package org.unshade.standardize.mapping;

import org.unshade.standardize.levels.ScanTraits;

/**
 * How well a scan suits an anchored model.
 *
 * @param misfit the percent of the brain's standardized histogram that differs from the model's
 * @param exponent the power by which the scan's tissue contrast is raised
 * @param departure the distance of its {@link ScanTraits} from the model's
 */
public record ModelFit(double misfit, double exponent, double departure) {}
