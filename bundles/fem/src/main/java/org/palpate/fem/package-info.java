/**
 * Finite-element kernels for physics on a grid of four-cornered cells.
 *
 * <p>A {@link org.palpate.fem.Mesh} numbers the nodes, an {@link org.palpate.fem.ElasticCell} gives
 * one cell's stiffness, and a {@link org.palpate.fem.GridCholesky} assembles and solves any
 * symmetric positive definite system that is a sum over cells. A {@link
 * org.palpate.fem.ComplexGridCholesky} does so for a complex symmetric one.
 *
 * <pre>
 * GridCholesky system = new GridCholesky(mesh, 2, fixed);
 * system.factor((row, column, matrix) -&gt; cell.stiffness(moduliAt(row, column), matrix));
 * double[] displacement = system.solve(forces, prescribed);
 * </pre>
 */
@Export
@Version("1.1.0")
@NullMarked
package org.palpate.fem;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
