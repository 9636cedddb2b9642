/** What a design does under its loads, and the limits on that. Internal. */
@NullMarked
package org.freematerial.response;

import org.jspecify.annotations.NullMarked;
