package org.freematerial.report;

import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.linalg.Vec;

/** A cone or a rod: what arrows and supports are made of. */
record Cone(Vec base, Vec tip, double baseRadius, double tipRadius) {
    private static final int SIDES = 12;

    /** The points around the base (0) or the tip (1), anticlockwise seen from the tip. */
    List<Vec> ring(int end) {
        Vec axis = tip.minus(base).unit();
        Vec u = Vec.axis(Math.abs(axis.z()) < 0.9 ? 2 : 0).cross(axis).unit().times(end == 0 ? baseRadius : tipRadius);
        Vec v = axis.cross(u);
        return IntStream.range(0, SIDES)
                .mapToDouble(side -> 2 * Math.PI * side / SIDES)
                .mapToObj(angle ->
                        (end == 0 ? base : tip).plus(u.times(Math.cos(angle))).plus(v.times(Math.sin(angle))))
                .toList();
    }
}
