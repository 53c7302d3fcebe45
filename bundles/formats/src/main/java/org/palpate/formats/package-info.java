/** Array files in and out, and files that appear whole or not at all. */
@NullMarked
package org.palpate.formats;

import org.jspecify.annotations.NullMarked;
