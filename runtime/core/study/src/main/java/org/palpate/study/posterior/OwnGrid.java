package org.palpate.study.posterior;

import org.jspecify.annotations.Nullable;
import org.palpate.formats.Placement;
import org.palpate.study.inclusions.Regions;

/**
 * What goes with a scan that was read on its own grid.
 *
 * @param toScale true when displacements and coordinates are known to be in one unit
 * @param background what gives the background's modulus; null when the result stays a ratio
 */
public record OwnGrid(
    Placement placement, boolean toScale, @Nullable Background background, Regions regions) {}
