package org.freematerial.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Region;
import org.freematerial.mesh.Shape;
import org.freematerial.mesh.Walls;

/**
 * The part of a surface that lies in a shape. A panel that the shape covers in part is cut into small simplices, which
 * count when their middles are inside. Steps of a grid count whole.
 */
final class Covering {
    /** Along each edge of a panel. A circle two panels across then has its area within about 1%. */
    private static final int DIVISIONS = 16;

    /** The share of its length by which an edge is prolonged to leave a round surface, even a finely meshed one. */
    private static final double BEYOND = 0.1;

    private final Shape shape;
    private final Shape.Probe probe;
    private final Region.Box bounds;
    private final Mesh mesh;
    private final double slack;
    private final List<Piece> pieces = new ArrayList<>();

    private Covering(Mesh mesh, Shape shape) {
        this.mesh = mesh;
        this.shape = shape;
        probe = shape.probe();
        bounds = shape.bounds();
        slack = mesh.slack();
    }

    /** The pieces of the model's surface, whose panels are given. */
    static List<Piece> of(Model model, Region.Within region, Stream<Panel> panels) {
        if (model.kind() != Model.Kind.SHELL && Walls.areStepped(model.mesh())) {
            return Arrays.stream(Walls.of(model.mesh(), region.shape()))
                    .mapToObj(facet -> Piece.whole(Panel.ofFacet(model, facet)))
                    .toList();
        }
        Covering covering = new Covering(model.mesh(), region.shape());
        panels.forEach(covering::add);
        return covering.pieces;
    }

    private void add(Panel panel) {
        double size = Arrays.stream(panel.nodes())
                .mapToDouble(node -> Shape.distance(mesh.position(node), mesh.position(panel.nodes()[0])))
                .max()
                .orElseThrow();
        if (!bounds.contains(mesh.coordinates(), 3 * panel.nodes()[0], 2 * size)) {
            return;
        }
        if (Walls.liesIn(mesh, panel.nodes(), shape, probe, slack)) {
            pieces.add(Piece.whole(panel));
        } else if (!onlyBorders(panel, size)) {
            divide(panel);
        }
    }

    /**
     * Whether a face has an edge on the shape's surface and leads away from it. The face beside a bore is one: the sliver
     * between its straight edge and the circle is no part of the bore.
     */
    private boolean onlyBorders(Panel panel, double size) {
        List<double[]> corners = Arrays.stream(panel.nodes(), 0, panel.shape().corners())
                .mapToObj(mesh::position)
                .toList();
        List<double[]> touching = corners.stream()
                .filter(corner -> probe.reaches(corner, slack + shape.looseness() * size))
                .toList();
        if (touching.size() != 2) {
            return false;
        }
        double[] middle =
                corners.stream().reduce(new double[3], (sum, corner) -> Vec.plus(sum, 1.0 / corners.size(), corner));
        // A chord leaves the shape at both its ends.
        double[] edge = Vec.minus(touching.get(1), touching.get(0));
        return Stream.of(middle, Vec.plus(touching.get(1), BEYOND, edge), Vec.plus(touching.get(0), -BEYOND, edge))
                .noneMatch(point -> probe.reaches(point, slack));
    }

    private void divide(Panel panel) {
        boolean triangle = panel.shape().corners() == 3;
        for (int i = 0; i < DIVISIONS; i++) {
            if (panel.dimension() == 1) {
                keepIfInside(panel, point(panel, i, 0), point(panel, i + 1, 0));
                continue;
            }
            int cells = triangle ? DIVISIONS - i : DIVISIONS;
            for (int j = 0; j < cells; j++) {
                keepIfInside(panel, point(panel, i, j), point(panel, i + 1, j), point(panel, i, j + 1));
                if (!triangle || j < cells - 1) {
                    keepIfInside(panel, point(panel, i + 1, j), point(panel, i + 1, j + 1), point(panel, i, j + 1));
                }
            }
        }
    }

    private static double[] point(Panel panel, int i, int j) {
        double from = panel.shape().corners() == 3 ? 0 : -1;
        double step = (1 - from) / DIVISIONS;
        return new double[] {from + i * step, panel.dimension() == 1 ? 0 : from + j * step, 0};
    }

    private void keepIfInside(Panel panel, double[]... simplex) {
        double[] middle = new double[3];
        for (double[] vertex : simplex) {
            middle = Vec.plus(middle, 1.0 / simplex.length, vertex);
        }
        if (probe.reaches(panel.position(panel.shape().functions().values(middle)), slack)) {
            pieces.add(new Piece(panel, simplex));
        }
    }
}
