/**
 * When to trust a posterior. {@link org.palpate.diagnostics.screen.ScanScreen} warns of a scan
 * unlike those of the training, {@link org.palpate.diagnostics.calibration.Calibration} tests a
 * sampler on cases with a known truth, and {@link
 * org.palpate.diagnostics.importance.ImportanceSampler} gives a posterior that needs no network.
 *
 * <p>Nothing here reads a file, knows any physics or draws a picture.
 */
@NullMarked
package org.palpate.diagnostics;

import org.jspecify.annotations.NullMarked;
