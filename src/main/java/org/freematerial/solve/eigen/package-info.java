/** The lowest modes of sparse symmetric pencils, for vibration and buckling. Internal. */
@NullMarked
package org.freematerial.solve.eigen;

import org.jspecify.annotations.NullMarked;
