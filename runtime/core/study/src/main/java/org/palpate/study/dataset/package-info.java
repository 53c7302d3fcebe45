/** Noise-free pairs (x, y): how they are made, and how they are stored in shards. */
@NullMarked
package org.palpate.study.dataset;

import org.jspecify.annotations.NullMarked;
