/** What can be done with a problem: optimize it, analyze it, or verify a result. Internal. */
@NullMarked
package org.freematerial.optimize;

import org.jspecify.annotations.NullMarked;
