/** NumPy's files. */
@NullMarked
package org.palpate.formats.numpy;

import org.jspecify.annotations.NullMarked;
