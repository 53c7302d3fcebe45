/** Tells whether a scan looks like those that a model was trained on, and if not, why. */
@NullMarked
package org.palpate.diagnostics.screen;

import org.jspecify.annotations.NullMarked;
