/** A forward model behind a server that speaks version 1 of the UM-Bridge protocol over HTTP. */
@NullMarked
package org.palpate.connectors.umbridge;

import org.jspecify.annotations.NullMarked;
