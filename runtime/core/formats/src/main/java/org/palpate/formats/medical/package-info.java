/** The image formats of medical scanners and their toolkits. */
@NullMarked
package org.palpate.formats.medical;

import org.jspecify.annotations.NullMarked;
