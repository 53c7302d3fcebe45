/** What the tests of several modules share. Nothing here ships. */
@NullMarked
package org.palpate.testing;

import org.jspecify.annotations.NullMarked;
