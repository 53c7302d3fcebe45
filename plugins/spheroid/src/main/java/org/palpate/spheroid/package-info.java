/**
 * A tumour spheroid in compressed hydrogel, as optical coherence elastography sees it.
 *
 * <p>{@link org.palpate.spheroid.SpheroidPrior} draws an ellipse of cells with stiff nuclei. {@link
 * org.palpate.spheroid.PaddedCompression} sets any map of moduli into a larger block, squeezes the
 * block, and measures the displacement or the optical phase. Each works without the other.
 */
@NullMarked
package org.palpate.spheroid;

import org.jspecify.annotations.NullMarked;
