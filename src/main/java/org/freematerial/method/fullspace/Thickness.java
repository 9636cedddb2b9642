package org.freematerial.method.fullspace;

/** The unknown x of an element: its thickness t, or 1 / t. */
record Thickness(boolean inverse, double min, double max) {
    /** Either of t and x from the other. */
    double convert(double value) {
        return inverse ? 1 / value : value;
    }

    /** dt / dx. */
    double slope(double t) {
        return inverse ? -t * t : 1;
    }

    /** The second derivative. */
    double bend(double t) {
        return inverse ? 2 * t * t * t : 0;
    }

    /** How far x is above its least value. */
    double above(double t) {
        return convert(t) - convert(inverse ? max : min);
    }

    /** How far it is below its largest. */
    double below(double t) {
        return convert(inverse ? min : max) - convert(t);
    }
}
