/** The host: it starts Felix and Camel, and runs the command line. */
@NullMarked
package org.palpate.runtime;

import org.jspecify.annotations.NullMarked;
