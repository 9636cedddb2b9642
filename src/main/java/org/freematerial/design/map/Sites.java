package org.freematerial.design.map;

import java.util.Arrays;
import java.util.List;
import org.freematerial.mesh.Mesh;
import org.freematerial.problem.Manufacturing;

/**
 * The places of the design variables. Space is folded at the mirrors and flattened along the extrusion, and elements that
 * then coincide share a variable. Where a mesh is not symmetric itself, its two halves lie among each other in the folded
 * space, and the filter makes one field of them. As a map, it gives each element the value of its site.
 */
final class Sites implements DesignMap {
    /** In element sizes: more than the rounding of a deck's coordinates. */
    static final double COINCIDENT = 1e-2;

    /** Mirrors at an angle of 180 / n degrees fold every point in n rounds. */
    private static final int MOST_FOLDS = 64;

    private final int[] siteOf;
    private final Cloud cloud;

    /** The extrusion is a unit vector, or empty. */
    Sites(Mesh mesh, List<Manufacturing.Mirror> mirrors, double[] extrusion) {
        Cloud folded = extrusion.length == 0 ? Cloud.of(mesh) : Cloud.seenAlong(mesh, extrusion);
        int[] columns = extrusion.length == 0 ? folded.groups(COINCIDENT) : folded.columns();
        Cloud firsts = folded.firstOf(columns);
        // A mirror across the extrusion asks for nothing more.
        List<Manufacturing.Mirror> folds = mirrors.stream()
                .filter(mirror -> extrusion.length == 0 || Math.abs(Cloud.dot(mirror.normal(), extrusion)) < COINCIDENT)
                .toList();
        for (int i = 0; i < firsts.size(); i++) {
            System.arraycopy(fold(firsts.point(i), folds), 0, firsts.points(), 3 * i, 3);
        }
        int[] twins = firsts.groups(COINCIDENT);
        siteOf = Arrays.stream(columns).map(column -> twins[column]).toArray();
        cloud = firsts.firstOf(twins);
    }

    /** Reflects a point to the side of each mirror that faces one fixed direction, which lies in no usual mirror. */
    private static double[] fold(double[] start, List<Manufacturing.Mirror> mirrors) {
        double[] inwards = {1, Math.E, Math.PI * Math.PI};
        double[] point = start;
        boolean moved = true;
        for (int round = 0; moved && round < MOST_FOLDS; round++) {
            moved = false;
            for (Manufacturing.Mirror mirror : mirrors) {
                if (Symmetry.height(mirror, point) * Cloud.dot(mirror.normal(), inwards) < 0) {
                    point = Symmetry.reflect(mirror, point);
                    moved = true;
                }
            }
        }
        return point;
    }

    int[] siteOf() {
        return siteOf;
    }

    Cloud cloud() {
        return cloud;
    }

    @Override
    public Image at(double[] variables) {
        double[] values = new double[siteOf.length];
        Arrays.setAll(values, element -> variables[siteOf[element]]);
        return new Image(values, this::sum);
    }

    /** The sum over the elements of each site. */
    double[] sum(double[] ofElements) {
        double[] sums = new double[cloud.size()];
        for (int element = 0; element < siteOf.length; element++) {
            sums[siteOf[element]] += ofElements[element];
        }
        return sums;
    }
}
