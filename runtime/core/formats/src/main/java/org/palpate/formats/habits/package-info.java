/** The settings that say how a scanner saves its files, and what each does to an array. */
@NullMarked
package org.palpate.formats.habits;

import org.jspecify.annotations.NullMarked;
