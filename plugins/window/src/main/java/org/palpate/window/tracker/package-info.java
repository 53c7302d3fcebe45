/**
 * Noise models for image correlation and ultrasound tracking. Their sizes are relative to the
 * stretch of one cell, so they fit any load, unit and grid.
 */
@NullMarked
package org.palpate.window.tracker;

import org.jspecify.annotations.NullMarked;
