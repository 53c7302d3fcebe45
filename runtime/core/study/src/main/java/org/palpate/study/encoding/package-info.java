/** Turns fields and scans into the numbers that a network sees, and back. */
@NullMarked
package org.palpate.study.encoding;

import org.jspecify.annotations.NullMarked;
