/** Turns a table with a row for each measured point into images. */
@NullMarked
package org.palpate.formats.points;

import org.jspecify.annotations.NullMarked;
