/** Excel workbooks, whose sheets are read as text files are. */
@NullMarked
package org.palpate.formats.excel;

import org.jspecify.annotations.NullMarked;
