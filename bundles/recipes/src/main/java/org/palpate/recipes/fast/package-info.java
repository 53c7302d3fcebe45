/**
 * The {@code fast} recipe: its noise levels, denoiser, loss and sampler. See
 * docs/reference/method.md.
 */
@NullMarked
package org.palpate.recipes.fast;

import org.jspecify.annotations.NullMarked;
