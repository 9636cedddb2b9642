package org.freematerial.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.freematerial.diagnostics.InputException;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Mesh;

/**
 * The equations of a {@link Link.Tie}. A node follows the nearest point of the surface, on a rigid arm that turns as the
 * surface does there, so that rigid motions satisfy them whatever the gap.
 */
final class Glue {
    /** The tolerance where none is given, as a share of the diagonal of a face's box. */
    private static final double USUAL_TOLERANCE = 0.05;

    /** Newton's method has found the nearest point of any sound face by then. */
    private static final int STEPS = 12;

    /** Weights and gaps below this share are rounding, and would only couple more nodes. */
    private static final double TINY = 1e-9;

    private final Link.Tie tie;
    private final Unknowns unknowns;
    private final List<Panel> faces;

    /** For each face, the corners of a box that holds every node within its reach. */
    private final double[] boxes;

    private final double[] reaches;
    private final List<Constraints.Tie> ties = new ArrayList<>();

    private Glue(Link.Tie tie, Unknowns unknowns) {
        this.tie = tie;
        this.unknowns = unknowns;
        Mesh mesh = unknowns.mesh;
        faces = tie.faces().stream()
                .map(face -> face.dimension() == 2 ? Panel.face(mesh, face.nodes()) : Panel.ofEdge(mesh, face.nodes()))
                .toList();
        boxes = new double[6 * faces.size()];
        reaches = new double[faces.size()];
        for (int f = 0; f < faces.size(); f++) {
            for (int k = 0; k < 3; k++) {
                int axis = k;
                var range = Arrays.stream(faces.get(f).nodes())
                        .mapToDouble(node -> mesh.coordinates()[3 * node + axis])
                        .summaryStatistics();
                boxes[6 * f + axis] = range.getMin();
                boxes[6 * f + 3 + axis] = range.getMax();
            }
            double size = Vec.at(boxes, 2 * f + 1).minus(Vec.at(boxes, 2 * f)).length();
            reaches[f] = Math.max(TINY * size, tie.tolerance() > 0 ? tie.tolerance() : USUAL_TOLERANCE * size);
            Vec margin = new Vec(1, 1, 1).times(reaches[f] + size / 4); // a quadratic face bulges beyond its nodes
            margin.times(-1).addTo(boxes, 2 * f);
            margin.addTo(boxes, 2 * f + 1);
        }
    }

    static List<Constraints.Tie> ties(Link.Tie tie, Unknowns unknowns) {
        Glue glue = new Glue(tie, unknowns);
        BitSet onSurface = new BitSet();
        tie.faces().forEach(face -> Arrays.stream(face.nodes()).forEach(onSurface::set));
        int[] nodes = Arrays.stream(tie.nodes())
                .distinct()
                .filter(node -> !onSurface.get(node))
                .toArray();
        Arrays.stream(nodes).forEach(glue::add);
        if (glue.ties.isEmpty()
                && nodes.length == Arrays.stream(tie.nodes()).distinct().count()) {
            throw new InputException(
                    tie.origin(),
                    "this tie joins nothing: none of its nodes is within the tolerance of the other surface",
                    "Raise its position tolerance, or check the two surfaces");
        }
        return glue.ties;
    }

    private void add(int node) {
        Vec point = Vec.at(unknowns.mesh.coordinates(), node);
        Panel.Site best = null;
        Panel face = null;
        double least = Double.POSITIVE_INFINITY;
        for (int f = 0; f < faces.size(); f++) {
            if (isInBox(point, 6 * f)) {
                Panel.Site site = nearest(faces.get(f), point);
                double distance = point.minus(site.position()).length();
                if (distance <= reaches[f] * (1 + TINY) && distance < least) {
                    least = distance;
                    best = site;
                    face = faces.get(f);
                }
            }
        }
        if (best != null && face != null) {
            add(node, face, best, least > TINY * unknowns.length ? point.minus(best.position()) : Vec.ZERO);
        }
    }

    private boolean isInBox(Vec point, int at) {
        return point.x() >= boxes[at]
                && point.x() <= boxes[at + 3]
                && point.y() >= boxes[at + 1]
                && point.y() <= boxes[at + 4]
                && point.z() >= boxes[at + 2]
                && point.z() <= boxes[at + 5];
    }

    private static Panel.Site nearest(Panel face, Vec point) {
        boolean triangle = face.shape().corners() == 3;
        double[] at = new double[face.dimension()];
        Arrays.fill(at, triangle ? 1.0 / 3 : 0);
        Panel.Site site = face.site(at);
        for (int step = 0; step < STEPS; step++) {
            double[] before = at.clone();
            for (int k = 0; k < at.length; k++) {
                at[k] = Math.max(triangle ? 0 : -1, at[k] + site.duals()[k].dot(point.minus(site.position())));
            }
            double excess = triangle ? Math.max(0, at[0] + at[1] - 1) / 2 : 0;
            Arrays.setAll(at, k -> Math.min(1, Math.max(triangle ? 0 : -1, at[k] - excess)));
            site = face.site(at);
            if (Math.abs(at[0] - before[0]) + Math.abs(at[at.length - 1] - before[at.length - 1]) < TINY) {
                break;
            }
        }
        return site;
    }

    private void add(int node, Panel face, Panel.Site site, Vec gap) {
        boolean bends = Arrays.stream(face.nodes()).allMatch(unknowns::bends);
        for (int dof = 0; dof < 6; dof++) {
            int unknown = unknowns.index(node, dof);
            if (unknown < 0 || (dof >= 3 && !unknowns.bends(node))) {
                continue;
            }
            Vec direction = Vec.at(unknowns.direction(node, dof), 0);
            Form form = new Form().add(unknown, -1);
            if (dof < 3) {
                form.add(1, interpolate(face, site, direction, false))
                        .add(1, turn(face, site, gap.cross(direction), bends));
            } else {
                form.add(1, bends ? interpolate(face, site, direction, true) : turn(face, site, direction, false));
            }
            ties.add(new Constraints.Tie(tie.origin(), -1, form));
        }
    }

    private Form interpolate(Panel face, Panel.Site site, Vec direction, boolean rotation) {
        Form form = new Form();
        for (int a = 0; a < face.nodes().length; a++) {
            if (Math.abs(site.values()[a]) > TINY) {
                int node = face.nodes()[a];
                form.add(
                        site.values()[a],
                        rotation
                                ? unknowns.rotation(node, direction.toArray())
                                : unknowns.translation(node, direction.toArray()));
            }
        }
        return form;
    }

    /** The rotation of the surface about a vector, from its translations. These cannot tell the twist of an edge. */
    private Form turn(Panel face, Panel.Site site, Vec about, boolean bends) {
        Form form = new Form();
        Vec axis = site.axis();
        for (int a = 0; a < face.nodes().length; a++) {
            Vec gradient = site.gradients()[a];
            Vec factors = face.dimension() == 1
                    ? about.cross(gradient)
                    : axis.times(about.dot(gradient.cross(axis))).plus(about.dot(axis) / 2, axis.cross(gradient));
            form.add(1, unknowns.translation(face.nodes()[a], factors.toArray()));
        }
        return face.dimension() == 1 && bends
                ? form.add(1, interpolate(face, site, axis.times(about.dot(axis)), true))
                : form;
    }
}
