package org.freematerial.deck.draft;

import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;

/** A point or a direction in space. */
public record Vector(double x, double y, double z) {
    public static final Vector ZERO = new Vector(0, 0, 0);
    public static final Vector X = new Vector(1, 0, 0);
    public static final Vector Y = new Vector(0, 1, 0);
    public static final Vector Z = new Vector(0, 0, 1);

    /** Three entries of an array. */
    public static Vector at(double[] values, int first) {
        return new Vector(values[first], values[first + 1], values[first + 2]);
    }

    /** Three fields of a card, of which blank ones are zero. */
    public static Vector at(Fields fields, int first) {
        return new Vector(fields.real(first, 0), fields.real(first + 1, 0), fields.real(first + 2, 0));
    }

    public Vector plus(Vector other) {
        return new Vector(x + other.x, y + other.y, z + other.z);
    }

    public Vector minus(Vector other) {
        return plus(other.times(-1));
    }

    public Vector times(double factor) {
        return new Vector(factor * x, factor * y, factor * z);
    }

    public double dot(Vector other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vector cross(Vector other) {
        return new Vector(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    /** The same direction with length 1. A vector without a direction is refused as a fault of the given line. */
    public Vector unit(Origin origin) {
        double length = length();
        if (!(length > 0 && Double.isFinite(length))) {
            throw new InputException(
                    origin,
                    "a direction or axis here is undefined: it is zero, or its points coincide or lie on one line",
                    "Correct the vectors or points that define it");
        }
        return times(1 / length);
    }

    /** The part that is perpendicular to a unit vector; exactly zero when only rounding errors are left. */
    public Vector across(Vector unit) {
        Vector rest = minus(unit.times(dot(unit)));
        return rest.length() > 1e-12 * length() ? rest : ZERO;
    }

    /** This vector turned about a unit vector, by Rodrigues's formula. */
    public Vector turned(Vector unit, double radians) {
        double cos = Math.cos(radians);
        return times(cos).plus(unit.cross(this).times(Math.sin(radians))).plus(unit.times(dot(unit) * (1 - cos)));
    }

    public double[] toArray() {
        return new double[] {x, y, z};
    }
}
