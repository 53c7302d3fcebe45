/** What all recipes share: their contract, their batches, and sampling in bounded memory. */
@NullMarked
package org.palpate.diffusion.recipe;

import org.jspecify.annotations.NullMarked;
