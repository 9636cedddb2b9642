package org.freematerial.deck.draft;

import org.freematerial.diagnostics.Origin;
import org.freematerial.linalg.Vec;

/** A coordinate system: an origin, three orthonormal axes, and the kind of coordinates. Angles are in degrees. */
public record Frame(Kind kind, Vec origin, Vec x, Vec y, Vec z) {
    public static final Frame GLOBAL = new Frame(Kind.RECTANGULAR, Vec.ZERO, Vec.X, Vec.Y, Vec.Z);

    /** What the three coordinates are. */
    public enum Kind {
        RECTANGULAR,
        /** Radius, azimuth, height. */
        CYLINDRICAL,
        /** Radius, angle from the z axis, azimuth: Nastran's spherical system. */
        POLAR,
        /** Radius, azimuth, angle above the xy plane: Abaqus's spherical system. */
        GEOGRAPHIC
    }

    /** A rectangular system from its x axis and another direction in its xy plane. */
    public static Frame ofXY(Vec origin, Vec alongX, Vec inPlane, Origin where) {
        Vec x = CardVectors.unit(alongX, where);
        Vec y = CardVectors.unit(inPlane.across(x), where);
        return new Frame(Kind.RECTANGULAR, origin, x, y, x.cross(y));
    }

    /** A system from its z axis and another direction in its xz plane. */
    public static Frame ofZX(Kind kind, Vec origin, Vec alongZ, Vec inPlane, Origin where) {
        Frame turned = ofXY(origin, alongZ, inPlane, where);
        return new Frame(kind, origin, turned.y, turned.z, turned.x);
    }

    /** A system whose x axis does not matter. */
    public static Frame about(Kind kind, Vec origin, Vec alongZ, Origin where) {
        return ofZX(
                kind, origin, alongZ, Math.abs(CardVectors.unit(alongZ, where).x()) < 0.9 ? Vec.X : Vec.Y, where);
    }

    public Frame withKind(Kind other) {
        return new Frame(other, origin, x, y, z);
    }

    /** Axis 0, 1 or 2. */
    public Vec axis(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    /** The three axes, one after the other. */
    public double[] axes() {
        return new double[] {x.x(), x.y(), x.z(), y.x(), y.y(), y.z(), z.x(), z.y(), z.z()};
    }

    /** The global vector that has these components along the axes. */
    public Vec direction(Vec components) {
        return x.times(components.x()).plus(y.times(components.y())).plus(z.times(components.z()));
    }

    /** The global form of a full 3 x 3 tensor that has these components along the axes. */
    public double[] tensor(double[] components) {
        double[] axes = axes();
        double[] global = new double[9];
        for (int k = 0; k < 9; k++) {
            for (int m = 0; m < 9; m++) {
                global[k] += axes[m / 3 * 3 + k / 3] * components[m] * axes[m % 3 * 3 + k % 3];
            }
        }
        return global;
    }

    /** The global position of a point with these coordinates. */
    public Vec point(Vec coordinates) {
        double radius = coordinates.x();
        Vec cartesian = switch (kind) {
            case RECTANGULAR -> coordinates;
            case CYLINDRICAL -> onCylinder(radius, coordinates.y(), coordinates.z());
            case POLAR -> onSphere(radius, coordinates.z(), 90 - coordinates.y());
            case GEOGRAPHIC -> onSphere(radius, coordinates.y(), coordinates.z());
        };
        return origin.plus(direction(cartesian));
    }

    private static Vec onSphere(double radius, double azimuth, double elevation) {
        Vec inMeridian = onCylinder(radius, elevation, 0);
        return onCylinder(inMeridian.x(), azimuth, inMeridian.y());
    }

    private static Vec onCylinder(double radius, double azimuth, double height) {
        double radians = Math.toRadians(azimuth);
        return new Vec(radius * Math.cos(radians), radius * Math.sin(radians), height);
    }

    /** The rectangular system along the coordinate lines at a global point. On the z axis the azimuth is zero. */
    public Frame at(Vec point) {
        if (kind == Kind.RECTANGULAR) {
            return this;
        }
        Vec arm = point.minus(origin);
        Vec outward = unitOr(arm.across(z), x);
        Vec around = z.cross(outward);
        Vec radial = kind == Kind.CYLINDRICAL ? outward : unitOr(arm, z);
        return kind == Kind.POLAR
                ? new Frame(Kind.RECTANGULAR, point, radial, around.cross(radial), around)
                : new Frame(Kind.RECTANGULAR, point, radial, around, radial.cross(around));
    }

    private static Vec unitOr(Vec vector, Vec whenZero) {
        return vector.length() > 0 ? vector.times(1 / vector.length()) : whenZero;
    }

    /** The global form of a system that is given in this rectangular one. */
    public Frame place(Frame inner) {
        return new Frame(inner.kind, point(inner.origin), direction(inner.x), direction(inner.y), direction(inner.z));
    }

    public Frame shifted(Vec shift) {
        return new Frame(kind, origin.plus(shift), x, y, z);
    }

    /** This system turned about the line through a point along a unit vector. */
    public Frame turned(Vec point, Vec unit, double degrees) {
        double angle = Math.toRadians(degrees);
        Vec moved = point.plus(origin.minus(point).turned(unit, angle));
        return new Frame(kind, moved, x.turned(unit, angle), y.turned(unit, angle), z.turned(unit, angle));
    }
}
