/** The arrays that a file holds, in a form that is the same for every format. */
@NullMarked
package org.palpate.formats.array;

import org.jspecify.annotations.NullMarked;
