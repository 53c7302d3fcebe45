/** Test problems whose posteriors are known: four tasks of sbibm, and a linear scanner. */
@NullMarked
package org.palpate.sbitasks;

import org.jspecify.annotations.NullMarked;
