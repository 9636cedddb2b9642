/** One design cell in an interior point method: its cones, their scaling, and its block of the Newton system. Internal. */
@NullMarked
package org.freematerial.design.cell;

import org.jspecify.annotations.NullMarked;
