/** Numbers in text files, as programs and people write them. */
@NullMarked
package org.palpate.formats.text;

import org.jspecify.annotations.NullMarked;
