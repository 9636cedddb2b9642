/** The primal-dual interior point method for the convex problems. Internal. */
@NullMarked
package org.freematerial.method.interior;

import org.jspecify.annotations.NullMarked;
