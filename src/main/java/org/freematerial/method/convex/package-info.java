/** The convex optimum: which load cases the interior point method works on, and how it holds its Newton matrix. Internal. */
@NullMarked
package org.freematerial.method.convex;

import org.jspecify.annotations.NullMarked;
