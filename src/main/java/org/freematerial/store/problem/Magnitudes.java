package org.freematerial.store.problem;

import java.util.Arrays;
import org.freematerial.diagnostics.InputException;
import org.freematerial.fem.LoadCase;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.fem.Structure;
import org.freematerial.mesh.Region;
import org.freematerial.problem.Amounts;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Problem;

/** Refuses units in which a run would leave the range of floating point. All sizes here are powers of ten. */
final class Magnitudes {
    /** An optimization squares compliances and stresses, and a void or a slender mesh adds some powers to each. */
    private static final double OPTIMIZED = 120;

    /** An analysis forms nothing larger than the squares of forces, displacements and stresses. */
    private static final double ANALYZED = 140;

    private Magnitudes() {}

    static void requireSolvable(Problem problem) {
        DesignSpace space = problem.design();
        Model model = problem.structure().model();
        boolean relative = space.model().scalesBaseTensor() || space.model() == DesignModel.PLIES;
        double scale = space.plies().isPresent() ? 0 : Math.log10(space.max());
        require(problem.structure(), scale + (relative ? modulus(model) : 0), OPTIMIZED, OPTIMIZED);
        double volume = Math.log10(Arrays.stream(problem.structure().volumes()).sum());
        require(model.loadCases().get(0), "a volume", volume, OPTIMIZED);
        require(model.loadCases().get(0), "a volume times amount", volume + scale, OPTIMIZED);
    }

    static void requireAnalyzable(Structure structure) {
        if (structure.mesh().elements() > 0) {
            require(structure, modulus(structure.model()), ANALYZED, 2 * ANALYZED);
        }
    }

    /** Of the stiffest section; in a shell, times its thickness. */
    private static double modulus(Model model) {
        Amounts traces = new Amounts(
                model.kind() == Model.Kind.SHELL ? DesignModel.LAMINATE : DesignModel.FMO, false, new double[] {1});
        return Math.log10(model.sections().stream()
                .filter(Section::hasMaterial)
                .mapToDouble(traces::of)
                .max()
                .orElse(1));
    }

    private static void require(Structure structure, double modulus, double most, double mostCompliance) {
        Model model = structure.model();
        Region.Box bounds = structure.mesh().bounds();
        double extent = 0;
        for (int axis = 0; axis < bounds.low().length; axis++) {
            extent = Math.max(extent, bounds.high()[axis] - bounds.low()[axis]);
        }
        double length = Math.log10(extent);
        double depth = switch (model.kind()) {
            case SOLID -> length;
            case PLANE -> Math.log10(structure.thickness(0));
            case SHELL -> 0;
        };
        for (int index = 0; index < structure.cases(); index++) {
            double largest =
                    Arrays.stream(structure.load(index)).map(Math::abs).max().orElse(0);
            if (largest == 0) {
                continue;
            }
            LoadCase loadCase = model.loadCases().get(index);
            double force = Math.log10(largest);
            double displacement = force - modulus - depth;
            require(loadCase, "forces", force, most);
            require(loadCase, "displacements", displacement, most);
            require(loadCase, "strains", displacement - length, most);
            require(loadCase, "stresses", force - depth - length, most);
            require(loadCase, "a compliance", force + displacement, mostCompliance);
            require(
                    loadCase,
                    "a weighted compliance",
                    force + displacement + Math.log10(loadCase.weight()),
                    mostCompliance);
        }
    }

    private static void require(LoadCase loadCase, String figure, double size, double most) {
        if (!(Math.abs(size) <= most)) {
            throw new InputException(
                    loadCase.origin(),
                    "load case '" + loadCase.name() + "' would have " + figure
                            + (Double.isFinite(size) ? " of about 1e" + Math.round(size) + "," : "")
                            + " beyond what can be computed with",
                    "Choose units in which its loads, the stiffness and the lengths are nearer to 1");
        }
    }
}
