/** Files on any Hadoop file system, and the text in them. Internal. */
@NullMarked
package org.freematerial.io;

import org.jspecify.annotations.NullMarked;
