package org.freematerial.report;

import java.util.List;
import org.freematerial.geometry.Box;
import org.freematerial.linalg.Vec;

/**
 * A parallel view of the whole model, with lamps that move with the eye.
 *
 * @param toward the eye
 * @param vertical the axis that stays upright
 * @param width of the model and its marks as seen, in the model's units
 */
record Camera(Vec target, Vec right, Vec up, Vec toward, Vec vertical, double width, double height) {
    static final double AMBIENT = 0.56;
    /** Toward each lamp, as (right, up, toward the eye); the length is its strength. */
    static final List<Vec> LAMPS = List.of(new Vec(-0.21, 0.28, 0.3), new Vec(0.2, 0, 0.1));

    /** As a part of the diagonal, so that a straight beam gets a picture too. */
    private static final double LEAST_SIDE = 0.05;

    /** Looks at the broadest side, a little from above. */
    static Camera framing(Box box, List<Vec> hull, Marks marks, boolean flat) {
        Vec size = box.size();
        double elevation = size.z() < 0.3 * Math.min(size.x(), size.y()) ? 1.2 : 0.45;
        Vec oblique = size.x() < 0.99 * size.y() ? new Vec(0.85, 0.53, elevation) : new Vec(0.53, -0.85, elevation);
        Vec toward = flat ? Vec.axis(2) : oblique.unit();
        Vec vertical = Vec.axis(flat ? 1 : 2);
        Vec right = vertical.cross(toward).unit();
        Camera unframed = new Camera(box.centre(), right, toward.cross(right), toward, vertical, 0, 0);
        Box seen = new Box();
        hull.forEach(point -> seen.add(unframed.see(point)));
        marks.all()
                .forEach(cone -> List.of(cone.ring(0), cone.ring(1))
                        .forEach(ring -> ring.forEach(point -> seen.add(unframed.see(point)))));
        Vec target = unframed.target
                .plus(right.times(seen.centre().x()))
                .plus(unframed.up.times(seen.centre().y()));
        return new Camera(
                target,
                right,
                unframed.up,
                toward,
                vertical,
                Math.max(seen.size().x(), LEAST_SIDE * box.diagonal()),
                Math.max(seen.size().y(), LEAST_SIDE * box.diagonal()));
    }

    /** A point as (right, up, toward the eye) from the target. */
    Vec see(Vec point) {
        return turn(point.minus(target));
    }

    /** The light on a surface with this normal, by Lambert's law. */
    double light(Vec normal) {
        Vec seen = turn(normal).unit();
        double light = AMBIENT;
        for (Vec lamp : LAMPS) {
            light += Math.max(0, seen.dot(lamp));
        }
        return light;
    }

    private Vec turn(Vec direction) {
        return new Vec(direction.dot(right), direction.dot(up), direction.dot(toward));
    }
}
