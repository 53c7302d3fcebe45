/**
 * Pictures and HTML pages. {@link org.palpate.report.PosteriorPictures} and {@link
 * org.palpate.report.Chart} draw pictures, and {@link org.palpate.report.Page} gathers them. They
 * return bytes and strings, and write no file.
 *
 * <p>A page may hold the {@link org.palpate.report.Explorer}, a script that works out intervals in
 * the browser from the samples that {@link org.palpate.report.ExplorerSamples} has kept.
 *
 * <p>A bare headless JDK has no fonts, so nothing here may use {@code java.awt.Font}: text is drawn
 * by filling the outlines of a bundled typeface.
 */
@NullMarked
package org.palpate.report;

import org.jspecify.annotations.NullMarked;
