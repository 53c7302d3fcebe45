/** The study file: from text, through a tree that knows its lines, to configured services. */
@NullMarked
package org.palpate.study.file;

import org.jspecify.annotations.NullMarked;
