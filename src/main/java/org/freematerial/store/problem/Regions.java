package org.freematerial.store.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Region;
import org.freematerial.mesh.Shape;
import org.freematerial.mesh.Voxels;
import org.freematerial.store.yaml.Block;

/**
 * Reads regions.
 *
 * @param voxels whether the mesh is a grid that fills a surface
 */
record Regions(Mesh mesh, NamedFiles files, boolean voxels) {
    Region of(Block where) {
        if (Keys.Region.KEYS.keys().stream().filter(where::has).count() != 1) {
            throw where.error(
                    "needs exactly one of box, set, cylinder, sphere and stl",
                    "Write one, such as {box: [LOW, HIGH]} or {set: NAME}");
        }
        if (where.has(Keys.Region.SET)) {
            return new Region.Named(where.get(Keys.Region.SET));
        }
        if (where.has(Keys.Region.BOX)) {
            return voxels ? Voxels.snap(box(where), mesh) : box(where);
        }
        return new Region.Within(shape(where));
    }

    private Region.Box box(Block where) {
        List<double[]> corners = where.get(Keys.Region.BOX);
        double[] low = corners.get(0);
        double[] high = corners.get(1);
        if (low.length != high.length || low.length < mesh.dimension()) {
            throw where.error(
                    Keys.Region.BOX,
                    "has corners of " + low.length + " and " + high.length + " numbers",
                    "Give " + (mesh.dimension() == 3 ? "three" : "two, or three,") + " for each corner");
        }
        for (int axis = 0; axis < low.length; axis++) {
            if (low[axis] > high[axis]) {
                throw where.error(
                        Keys.Region.BOX,
                        "selects nothing: its first corner lies beyond its second in " + "xyz".charAt(axis),
                        "Give the low corner first");
            }
        }
        return new Region.Box(low, high);
    }

    private Shape shape(Block where) {
        Directions points = new Directions(mesh.dimension() < 3);
        if (where.has(Keys.Region.STL)) {
            return files.surface(where, Keys.Region.STL);
        }
        if (where.has(Keys.Region.SPHERE)) {
            Block sphere = where.get(Keys.Region.SPHERE);
            return new Shape.Sphere(points.point(sphere, Keys.Sphere.CENTER), sphere.get(Keys.Sphere.RADIUS));
        }
        Block cylinder = where.get(Keys.Region.CYLINDER);
        double[] from = points.point(cylinder, Keys.Cylinder.FROM);
        double[] to = points.point(cylinder, Keys.Cylinder.TO);
        if (from[0] == to[0] && from[1] == to[1] && from[2] == to[2]) {
            throw cylinder.error(
                    Keys.Cylinder.TO, "is the same point as from", "Give the two ends of the axis, or use a sphere");
        }
        return new Shape.Cylinder(from, to, cylinder.get(Keys.Cylinder.RADIUS));
    }

    /** The nodes of a region, which has at least one. */
    int[] nodes(Block where) {
        return of(where).nodes(mesh, where.place());
    }

    /** The elements of a region, which has at least one. */
    BitSet elements(Block where) {
        BitSet selected = new BitSet();
        Arrays.stream(of(where).elements(mesh, where.place())).forEach(selected::set);
        return selected;
    }
}
