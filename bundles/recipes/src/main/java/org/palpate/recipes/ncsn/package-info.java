/** The paper's recipe, after Song and Ermon 2020. See docs/reference/method.md. */
@NullMarked
package org.palpate.recipes.ncsn;

import org.jspecify.annotations.NullMarked;
