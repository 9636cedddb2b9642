/** The linear solvers of the driver behind one interface, and the choice among them. Internal. */
@NullMarked
package org.freematerial.solve.linear;

import org.jspecify.annotations.NullMarked;
