/** YAML documents whose values know their lines, and the declarations that they are checked against. Internal. */
@NullMarked
package org.freematerial.store.yaml;

import org.jspecify.annotations.NullMarked;
