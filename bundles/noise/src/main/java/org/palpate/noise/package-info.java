/**
 * The general noise models, one component each.
 *
 * <p>They compose in any order: each leaves NaN as NaN and wraps a phase again. Every number is a
 * distribution, drawn once for each scan.
 */
@NullMarked
package org.palpate.noise;

import org.jspecify.annotations.NullMarked;
