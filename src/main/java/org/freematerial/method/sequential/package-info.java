/** The sequential convex method of Kocvara and Stingl (2012), which needs only solves with the stiffness. Internal. */
@NullMarked
package org.freematerial.method.sequential;

import org.jspecify.annotations.NullMarked;
