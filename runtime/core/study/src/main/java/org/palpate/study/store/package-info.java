/** How Palpate's own files are encoded: versioned JSON, and zip archives of it with vectors. */
@NullMarked
package org.palpate.study.store;

import org.jspecify.annotations.NullMarked;
