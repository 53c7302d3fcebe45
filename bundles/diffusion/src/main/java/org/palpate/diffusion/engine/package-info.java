/** The PyTorch engine: its start, its threads and its memory. No maths lives here. */
@NullMarked
package org.palpate.diffusion.engine;

import org.jspecify.annotations.NullMarked;
