/**
 * Turns samples of a stiffness map into figures: for the inclusions that {@link InclusionSearch}
 * finds, and for the {@link Regions} that a user draws.
 */
@NullMarked
package org.palpate.study.inclusions;

import org.jspecify.annotations.NullMarked;
