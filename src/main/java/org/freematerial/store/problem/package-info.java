/** Problem files: their keys, and the problem that they describe. Internal. */
@NullMarked
package org.freematerial.store.problem;

import org.jspecify.annotations.NullMarked;
