/** What is derived from a dataset before training, and how it is stored. */
@NullMarked
package org.palpate.study.normalization;

import org.jspecify.annotations.NullMarked;
