/** Reads the input files of Abaqus and CalculiX. Internal. */
@NullMarked
package org.freematerial.deck.abaqus;

import org.jspecify.annotations.NullMarked;
