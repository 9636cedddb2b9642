/** The folder of a result: its files, written safely and read back. Internal. */
@NullMarked
package org.freematerial.store.result;

import org.jspecify.annotations.NullMarked;
