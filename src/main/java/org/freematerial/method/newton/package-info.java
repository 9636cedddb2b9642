/** Newton's method with equilibrium kept exact: the interior point method under stress limits, and the augmented Lagrangian under limits on modes. Internal. */
@NullMarked
package org.freematerial.method.newton;

import org.jspecify.annotations.NullMarked;
