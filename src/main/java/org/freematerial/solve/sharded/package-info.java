/** Linear systems whose matrix, smoother and Krylov vectors stay with the shards. Internal. */
@NullMarked
package org.freematerial.solve.sharded;

import org.jspecify.annotations.NullMarked;
