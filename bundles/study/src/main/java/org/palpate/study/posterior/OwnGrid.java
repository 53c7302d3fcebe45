package org.palpate.study.posterior;

import org.palpate.formats.Placement;

/**
 * What goes with a scan that was read on its own grid.
 *
 * @param toScale true when displacements and coordinates are known to be in one unit
 */
public record OwnGrid(Placement placement, boolean toScale) {}
