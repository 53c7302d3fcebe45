/** A tumour spheroid in compressed hydrogel. */
@NullMarked
package org.palpate.spheroid;

import org.jspecify.annotations.NullMarked;
