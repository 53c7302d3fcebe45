/** TIFF images and stacks. */
@NullMarked
package org.palpate.formats.tiff;

import org.jspecify.annotations.NullMarked;
