package org.freematerial.fem;

import java.util.Arrays;
import java.util.BitSet;
import org.freematerial.diagnostics.InputException;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Region;
import org.freematerial.mesh.Renumbering;

/** Measures the elements, and refuses those that are inverted or degenerate, or whose section is unsound. */
final class Geometry {
    /** A point whose weight is below this, in units of its element's size, is degenerate. */
    private static final double FLAT = 1e-12;

    private Geometry() {}

    /**
     * A plane model with every element counterclockwise. Meshers orient each surface as it was drawn, so a clockwise patch
     * is ordinary; an element that overlaps a neighbour, or is alone in its orientation, is not.
     */
    static Model oriented(Model model) {
        Mesh mesh = model.mesh();
        if (mesh.elements() == 0) {
            return model;
        }
        if ((model.kind() == Model.Kind.SOLID) != (mesh.dimension() == 3)) {
            throw new InputException(
                    model.origin(),
                    "the model needs " + (mesh.dimension() == 3 ? "plane or shell" : "solid") + " elements, but has "
                            + mesh.type(0),
                    "Choose a design model that suits the mesh");
        }
        if (model.kind() != Model.Kind.PLANE || mesh.grid().isPresent()) {
            return model;
        }
        Region.Box bounds = mesh.bounds();
        double[] extent = Vec.minus(bounds.high(), bounds.low());
        if (extent[2] > 1e-6 * Vec.length(extent)) {
            throw new InputException(
                    model.origin(),
                    "a plane model must be parallel to the xy plane, but this mesh reaches " + bounds,
                    "Turn it into that plane, or use shell elements");
        }
        BitSet clockwise = Renumbering.leftHanded(mesh);
        if (clockwise.isEmpty()) {
            return model;
        }
        boolean odd = 2 * clockwise.cardinality() <= mesh.elements();
        for (int e = 0; e < mesh.elements(); e++) {
            if (clockwise.get(e) == odd && isOutOfStep(mesh, e, clockwise)) {
                throw inverted(mesh, e);
            }
        }
        return new Transfer(Renumbering.rightHanded(mesh)).model(model);
    }

    private static boolean isOutOfStep(Mesh mesh, int element, BitSet clockwise) {
        int alike = 0;
        int unlike = 0;
        for (int side = 0; side < mesh.type(element).facets(); side++) {
            int facet = Mesh.facet(element, side);
            int twin = mesh.adjacency().next(facet);
            if (twin < 0 || twin == facet) {
                continue;
            }
            if (clockwise.get(Mesh.facetElement(twin)) == clockwise.get(element)) {
                alike++;
            } else if (mesh.facetNodes(twin)[0] == mesh.facetNodes(facet)[0]) {
                unlike++;
            } else {
                return true; // both lie on the same side of their edge
            }
        }
        return alike == 0 && unlike > 0;
    }

    /** The volume of each solid, area times thickness in a plane, and area in a shell. */
    static double[] volumes(Model model) {
        Mesh mesh = model.mesh();
        double[] volumes = new double[mesh.elements()];
        double[] xyz = new double[3 * ElementType.MAX_NODES];
        boolean congruent = mesh.grid().isPresent();
        double measure = 0;
        for (int e = 0; e < volumes.length; e++) {
            if (e == 0 || !congruent) {
                mesh.gather(e, xyz);
                double least = FLAT * Math.pow(size(xyz, mesh.type(e).corners()), mesh.dimension());
                measure = model.kind() == Model.Kind.SHELL ? area(mesh, e, least) : volume(mesh, e, xyz, least);
            }
            volumes[e] = model.kind() == Model.Kind.PLANE
                    ? measure * model.section(e).thickness()
                    : measure;
        }
        return volumes;
    }

    private static double size(double[] xyz, int corners) {
        double size = 0;
        for (int k = 3; k < 3 * corners; k++) {
            size = Math.max(size, Math.abs(xyz[k] - xyz[k % 3]));
        }
        return size;
    }

    private static double volume(Mesh mesh, int e, double[] xyz, double least) {
        ContinuumElement element = ContinuumElement.of(mesh.type(e));
        double volume = 0;
        for (int point = 0; point < element.points(); point++) {
            volume += checked(mesh, e, element.signedWeight(point, xyz), least);
        }
        return volume;
    }

    private static double area(Mesh mesh, int e, double least) {
        Panel panel = Panel.ofElement(mesh, e);
        double[] mean = panel.meanNormal();
        double[] area = new double[1];
        panel.integrate((shape, normal, weight) ->
                area[0] += checked(mesh, e, Vec.dot(normal, mean) > 0 ? weight : -weight, least));
        return area[0];
    }

    private static double checked(Mesh mesh, int e, double weight, double least) {
        if (weight < -least) {
            throw inverted(mesh, e);
        }
        if (!(weight > least)) {
            throw new InputException(
                    mesh.origin(e),
                    mesh.describeElement(e) + " is degenerate: it has no "
                            + (mesh.dimension() == 3 ? "volume" : "area"),
                    "Check its nodes and their positions, or mesh that place again");
        }
        return weight;
    }

    private static InputException inverted(Mesh mesh, int e) {
        return new InputException(
                mesh.origin(e),
                mesh.describeElement(e) + " is inverted: its Jacobian is negative",
                "Check the order and the positions of its nodes, or mesh that place again");
    }

    /** Refuses a section that has no thickness, or whose material would give energy back. */
    static void checkSections(Model model) {
        Arrays.stream(model.sectionOf()).collect(BitSet::new, BitSet::set, BitSet::or).stream()
                .mapToObj(model.sections()::get)
                .forEach(Geometry::check);
    }

    static void check(Section section) {
        if (!(section.thickness() > 0 && Double.isFinite(section.thickness()))) {
            throw new InputException(
                    section.origin(), "this section has the thickness " + section.thickness(), "Make it positive");
        }
        for (Material material : section.materials()) {
            if (!Elasticity.isStable(material.tensor())) {
                throw new InputException(
                        section.origin(),
                        "the elasticity tensor of material '" + material.name() + "' is not positive definite",
                        "Check its moduli; an isotropic solid needs a Poisson's ratio between -1 and 0.5");
            }
        }
    }
}
