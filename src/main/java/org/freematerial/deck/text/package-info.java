/** Lines, includes, fields and numbers, as the formats of decks share them. Internal. */
@NullMarked
package org.freematerial.deck.text;

import org.jspecify.annotations.NullMarked;
