package org.freematerial.linalg;

/**
 * A point or a direction in space. The static functions do the same for vectors that are held as arrays of three, as
 * those of a model are, and return new arrays.
 */
public record Vec(double x, double y, double z) {
    public static final Vec ZERO = new Vec(0, 0, 0);
    public static final Vec X = new Vec(1, 0, 0);
    public static final Vec Y = new Vec(0, 1, 0);
    public static final Vec Z = new Vec(0, 0, 1);

    /** What is left of a vector below this share of its length is rounding. */
    private static final double ROUNDING = 1e-12;

    /** An entry of an array that has three numbers a point. */
    public static Vec at(double[] xyz, int point) {
        return new Vec(xyz[3 * point], xyz[3 * point + 1], xyz[3 * point + 2]);
    }

    public static Vec axis(int axis) {
        return axis == 0 ? X : axis == 1 ? Y : Z;
    }

    /** The sum of the first vectors of an array, one for each weight. */
    public static Vec interpolate(double[] weights, double[] xyz) {
        double x = 0;
        double y = 0;
        double z = 0;
        for (int a = 0; a < weights.length; a++) {
            x += weights[a] * xyz[3 * a];
            y += weights[a] * xyz[3 * a + 1];
            z += weights[a] * xyz[3 * a + 2];
        }
        return new Vec(x, y, z);
    }

    public void store(double[] xyz, int point) {
        xyz[3 * point] = x;
        xyz[3 * point + 1] = y;
        xyz[3 * point + 2] = z;
    }

    public void addTo(double[] xyz, int point) {
        xyz[3 * point] += x;
        xyz[3 * point + 1] += y;
        xyz[3 * point + 2] += z;
    }

    public double[] toArray() {
        return new double[] {x, y, z};
    }

    public Vec plus(Vec other) {
        return new Vec(x + other.x, y + other.y, z + other.z);
    }

    /** This + factor other. */
    public Vec plus(double factor, Vec other) {
        return new Vec(x + factor * other.x, y + factor * other.y, z + factor * other.z);
    }

    /** a + factor b. */
    public static double[] plus(double[] a, double factor, double[] b) {
        return new double[] {a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]};
    }

    public Vec minus(Vec other) {
        return new Vec(x - other.x, y - other.y, z - other.z);
    }

    public static double[] minus(double[] a, double[] b) {
        return plus(a, -1, b);
    }

    public Vec times(double factor) {
        return new Vec(factor * x, factor * y, factor * z);
    }

    public static double[] times(double factor, double[] a) {
        return new double[] {factor * a[0], factor * a[1], factor * a[2]};
    }

    public double dot(Vec other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    public Vec cross(Vec other) {
        return new Vec(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public static double[] cross(double[] a, double[] b) {
        return at(a, 0).cross(at(b, 0)).toArray();
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    public static double length(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    /** Of length 1; zero stays zero. */
    public Vec unit() {
        double length = length();
        return times(length > 0 ? 1 / length : 0);
    }

    public static double[] unit(double[] a) {
        return at(a, 0).unit().toArray();
    }

    /** The part that is perpendicular to a unit vector; exactly zero when only rounding errors are left. */
    public Vec across(Vec unit) {
        Vec rest = plus(-dot(unit), unit);
        return rest.length() > ROUNDING * length() ? rest : ZERO;
    }

    /** This vector turned about a unit vector, by Rodrigues's formula. */
    public Vec turned(Vec unit, double radians) {
        double cos = Math.cos(radians);
        return times(cos).plus(Math.sin(radians), unit.cross(this)).plus(dot(unit) * (1 - cos), unit);
    }
}
