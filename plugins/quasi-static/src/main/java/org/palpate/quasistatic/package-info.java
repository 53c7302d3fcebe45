/**
 * The {@code quasi-static} forward model: a linear-elastic rectangle under a static load.
 *
 * <p>{@link org.palpate.quasistatic.QuasiStatic} declares the settings, {@code Boundary} turns the
 * edges and pins into prescribed displacements and forces, and {@code ElasticSolver} solves a draw.
 */
@NullMarked
package org.palpate.quasistatic;

import org.jspecify.annotations.NullMarked;
