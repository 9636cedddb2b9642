/** Colours, letters and triangles on a bitmap, without a display or system fonts. Internal. */
@NullMarked
package org.freematerial.report.paint;

import org.jspecify.annotations.NullMarked;
