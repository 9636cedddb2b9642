/** The shape of a design: its cells, outline and closed surface. Internal. */
@NullMarked
package org.freematerial.geometry;

import org.jspecify.annotations.NullMarked;
