package org.freematerial;

import java.util.List;
import org.freematerial.store.problem.Keys;
import org.freematerial.store.yaml.KeyValues;

/** A region of a mesh, in a {@link Spec}. A point has three numbers, or two in a plane. */
public final class Where {
    final KeyValues fields;

    private Where(KeyValues fields) {
        this.fields = fields;
    }

    /** A closed box. It takes nodes by position and elements by centroid. */
    public static Where box(List<? extends Number> low, List<? extends Number> high) {
        return new Where(KeyValues.empty().rows(Keys.Region.BOX, List.of(low, high)));
    }

    /** A named set, surface or physical group of the mesh. */
    public static Where set(String name) {
        return new Where(KeyValues.empty().with(Keys.Region.SET, name));
    }

    /** A closed cylinder, by the ends of its axis. */
    public static Where cylinder(List<? extends Number> from, List<? extends Number> to, Number radius) {
        return new Where(KeyValues.empty()
                .in(
                        Keys.Region.CYLINDER,
                        shape -> shape.numbers(Keys.Cylinder.FROM, from)
                                .numbers(Keys.Cylinder.TO, to)
                                .number(Keys.Cylinder.RADIUS, radius)));
    }

    /** A closed ball. */
    public static Where sphere(List<? extends Number> center, Number radius) {
        return new Where(KeyValues.empty()
                .in(
                        Keys.Region.SPHERE,
                        shape -> shape.numbers(Keys.Sphere.CENTER, center).number(Keys.Sphere.RADIUS, radius)));
    }

    /** What the closed surface in an STL file holds. */
    public static Where stl(String path) {
        return new Where(KeyValues.empty().with(Keys.Region.STL, path));
    }
}
