/** A layered cylinder under a push of acoustic radiation force. */
@NullMarked
package org.palpate.duallayer;

import org.jspecify.annotations.NullMarked;
