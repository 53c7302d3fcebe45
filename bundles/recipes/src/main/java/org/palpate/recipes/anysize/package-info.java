/**
 * The recipe {@code any-size}, which trains on images of many sizes and samples one of any size.
 */
@NullMarked
package org.palpate.recipes.anysize;

import org.jspecify.annotations.NullMarked;
