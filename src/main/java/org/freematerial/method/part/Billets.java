package org.freematerial.method.part;

import java.util.Arrays;
import org.freematerial.design.Design;
import org.freematerial.design.map.Billet;
import org.freematerial.design.map.Shaping;
import org.freematerial.diagnostics.InputException;
import org.freematerial.fem.LoadCase;
import org.freematerial.fem.Structure;
import org.freematerial.mesh.Mesh;
import org.freematerial.method.Setup;
import org.freematerial.problem.Problem;

/** Finds which elements of a problem are settled before its part is designed. */
final class Billets {
    /** A passive element with less than this share of the solid's stiffness stands for a void. */
    static final double HOLLOW = 0.01;

    /** A nodal force below this share of the largest is rounding. */
    private static final double NEGLIGIBLE = 1e-9;

    private Billets() {}

    /** Refuses the loads that would act on the void. */
    static void checkLoads(Problem problem) {
        Structure structure = problem.structure();
        for (int loadCase = 0; loadCase < structure.cases(); loadCase++) {
            LoadCase own = structure.model().loadCases().get(loadCase);
            if (structure.isRelieved(loadCase)) {
                throw new InputException(
                        own.origin(),
                        "load case '" + own.name() + "' has inertia relief, whose loads do not follow a part",
                        "Support the structure, or use design.model: density");
            }
            if (!problem.design().selfWeight() && structure.bodyForces(loadCase).length > 0) {
                throw new InputException(
                        own.origin(),
                        "load case '" + own.name() + "' has a fixed body load, which the void of a part cannot carry",
                        "Remove design.selfWeight, so that the load acts on the part");
            }
        }
    }

    /** The design is any of the problem, and gives the amounts of the passive elements. */
    static Shaping shaping(Setup setup, Design design) {
        Problem problem = setup.problem();
        Structure structure = problem.structure();
        int count = structure.mesh().elements();
        boolean[] kept = new boolean[count];
        boolean[] hollow = new boolean[count];
        for (int element = 0; element < count; element++) {
            if (problem.design().passive()[element]) {
                (design.amount()[element] < HOLLOW * problem.design().max() ? hollow : kept)[element] = true;
            }
        }
        boolean[] loaded = carriers(structure.mesh(), loadedNodes(problem), kept, hollow);
        Billet stock = new Billet(structure.mesh(), Budget.of(problem).shares(), kept, hollow, loaded);
        return new Shaping(
                stock,
                structure.volumes(),
                problem.design().rules(),
                setup.session().workers());
    }

    /** Those that a load acts on, or that a link passes one to, when all the design elements are void. */
    private static boolean[] loadedNodes(Problem problem) {
        Structure structure = problem.structure();
        SelfWeight weight = new SelfWeight(problem);
        boolean[] loaded = new boolean[structure.rows()];
        for (int loadCase = 0; loadCase < structure.cases(); loadCase++) {
            double[] nodal = structure.nodalLoad(loadCase);
            double largest = Arrays.stream(nodal).map(Math::abs).max().orElseThrow();
            double[] change =
                    weight.change(loadCase, new double[structure.mesh().elements()]);
            Arrays.setAll(nodal, i -> nodal[i] + change[i]);
            double[] load = structure.restrict(nodal, 1);
            for (int i = 0; i < load.length; i++) {
                loaded[i / structure.components()] |= Math.abs(load[i]) > NEGLIGIBLE * largest;
            }
        }
        return loaded;
    }

    /** The elements under loaded facets, and all those around any other loaded node that no solid holds yet. */
    private static boolean[] carriers(Mesh mesh, boolean[] loaded, boolean[] kept, boolean[] hollow) {
        boolean[] carriers = new boolean[mesh.elements()];
        for (int facet : mesh.boundaryFacets()) {
            int element = Mesh.facetElement(facet);
            int[] nodes = mesh.facetNodes(facet);
            int corners = mesh.type(element).facetCorners(Mesh.facetSide(facet)).length;
            // The corners of a quadratic triangle take nothing of a uniform traction.
            int first = nodes.length > corners ? corners : 0;
            carriers[element] |= !hollow[element]
                    && Arrays.stream(nodes, first, nodes.length).allMatch(node -> loaded[node]);
        }
        boolean[] loose = loaded.clone();
        for (int element = 0; element < carriers.length; element++) {
            if (carriers[element] || kept[element]) {
                Arrays.stream(mesh.elementNodes(element)).forEach(node -> loose[node] = false);
            }
        }
        for (int element = 0; element < carriers.length; element++) {
            carriers[element] |= !hollow[element]
                    && Arrays.stream(mesh.elementNodes(element)).anyMatch(node -> loose[node]);
        }
        return carriers;
    }
}
