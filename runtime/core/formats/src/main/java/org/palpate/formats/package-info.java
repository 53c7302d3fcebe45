/**
 * Array files in and out, and files that appear whole or not at all.
 *
 * <p>Reading has two steps. {@code FormatDetector} tells the format, and that format's reader lists
 * the file's arrays in a {@code Contents}, by their headers alone. The chosen {@code StoredArray}
 * then streams its values: into memory, entry by entry for a stack, or through a temporary file. So
 * the size limit, stacks and the choice among arrays work alike for every format, and a new format
 * needs only a reader and a line in {@code FormatDetector}.
 *
 * <p>{@link org.palpate.formats.Formats} gives arrays as they are saved. {@link
 * org.palpate.formats.ScanReader} adds a scanner's habits and fits the result to a model.
 */
@NullMarked
package org.palpate.formats;

import org.jspecify.annotations.NullMarked;
