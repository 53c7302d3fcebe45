/**
 * Reads the bytes of files, archives and compressed streams, and says why a file cannot be read.
 */
@NullMarked
package org.palpate.formats.bytes;

import org.jspecify.annotations.NullMarked;
