/** Reads many arrays of one shape, one at a time, from a file or a folder. */
@NullMarked
package org.palpate.formats.stack;

import org.jspecify.annotations.NullMarked;
