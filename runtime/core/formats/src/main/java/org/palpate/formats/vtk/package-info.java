/** The files of VTK and ParaView. */
@NullMarked
package org.palpate.formats.vtk;

import org.jspecify.annotations.NullMarked;
