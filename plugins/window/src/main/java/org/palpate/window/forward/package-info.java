/**
 * The forward model {@code window}. For each pair it draws what a measured scan does not tell: a
 * {@code Body} around the window, its {@code Voids} and its {@code Loading}. {@code Equilibrium}
 * then solves for the displacement.
 */
@NullMarked
package org.palpate.window.forward;

import org.jspecify.annotations.NullMarked;
