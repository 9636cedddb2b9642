/** Design cells, the models that give them meaning, and the certificate. Internal. */
@NullMarked
package org.freematerial.design;

import org.jspecify.annotations.NullMarked;
