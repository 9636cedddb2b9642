package org.freematerial.geometry;

/** A point or a direction in space. */
public record Vec(double x, double y, double z) {
    public static final Vec ZERO = new Vec(0, 0, 0);

    /** An entry of an array that has three numbers a point. */
    public static Vec at(double[] xyz, int point) {
        return new Vec(xyz[3 * point], xyz[3 * point + 1], xyz[3 * point + 2]);
    }

    public static Vec axis(int axis) {
        return new Vec(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
    }

    public void addTo(double[] xyz, int point) {
        xyz[3 * point] += x;
        xyz[3 * point + 1] += y;
        xyz[3 * point + 2] += z;
    }

    public Vec plus(Vec other) {
        return new Vec(x + other.x, y + other.y, z + other.z);
    }

    public Vec minus(Vec other) {
        return new Vec(x - other.x, y - other.y, z - other.z);
    }

    public Vec times(double factor) {
        return new Vec(factor * x, factor * y, factor * z);
    }

    public double dot(Vec other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vec cross(Vec other) {
        return new Vec(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    /** Of length 1; zero stays zero. */
    public Vec unit() {
        double length = length();
        return length > 0 ? times(1 / length) : ZERO;
    }

    public double[] toArray() {
        return new double[] {x, y, z};
    }
}
