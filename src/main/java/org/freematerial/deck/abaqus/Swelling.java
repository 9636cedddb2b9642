package org.freematerial.deck.abaqus;

import java.util.Optional;

/**
 * How a material's thermal strain depends on temperature: it is alpha(T) (T - zero), with alpha from a table.
 *
 * @param coefficient the constant one that the material has in the model
 */
record Swelling(Optional<ConstantTable> table, double zero, double coefficient) {
    static final Swelling LINEAR = new Swelling(Optional.empty(), 0, 1);

    /** The rise that gives the same strain with the constant coefficient. */
    double rise(double from, double to) {
        return table.map(alpha -> (alpha.at(to)[0] * (to - zero) - alpha.at(from)[0] * (from - zero)) / coefficient)
                .orElse(to - from);
    }
}
