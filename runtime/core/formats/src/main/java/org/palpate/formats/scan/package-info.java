/** Finds the scan among a file's arrays and fits it to a model. */
@NullMarked
package org.palpate.formats.scan;

import org.jspecify.annotations.NullMarked;
