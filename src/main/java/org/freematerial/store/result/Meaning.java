package org.freematerial.store.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.freematerial.design.Design;
import org.freematerial.fem.Material;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.Problem;

/**
 * What the verdict of a run is about. An analysis has no verdict, and all of this is then empty.
 *
 * @param materials the class of designs that the bound holds for, in a few words that follow "the best of all"
 * @param provenOver the same in full
 * @param empty whether every element is at its lower bound
 * @param stiffnessRatio the design's largest stiffness along a direction, over that of the model's own material
 * @param warnings sentences
 */
public record Meaning(
        String materials, String provenOver, boolean empty, OptionalDouble stiffnessRatio, List<String> warnings) {
    /** The ratio is found to within this factor, and one below it is not worth a warning. */
    private static final double SLACK = 1.01;

    /** The stiffest direction of a material is sought in steps of a half turn over this. */
    private static final int STEPS = 36;

    private record Words(String few, String all) {}

    public static Meaning of(Run run) {
        return of(run, new Filling(run));
    }

    static Meaning of(Run run, Filling filling) {
        if (run.problem().isEmpty()) {
            return new Meaning("", "", false, OptionalDouble.empty(), List.of());
        }
        Problem problem = run.problem().get();
        List<String> warnings = new ArrayList<>();
        if (filling.isEmpty()) {
            warnings.add(
                    "The design is empty: every element is at its lower bound, which meets all that was asked."
                            + " Add a limit that needs material, such as optimize.complianceLimit, or lower design.bounds.min.");
        }
        OptionalDouble ratio = changesMaterial(problem) ? stiffnessRatio(run) : OptionalDouble.empty();
        if (ratio.orElse(0) > SLACK) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "In some direction the design is %.2f times as stiff as the model's own material is in any, so it"
                            + " cannot be made of that material, and its figures are not those of a part.",
                    ratio.getAsDouble()));
        }
        Mesh mesh = problem.structure().mesh();
        if (filling.isPart() && IntStream.range(0, mesh.elements()).anyMatch(e -> mesh.type(e) == ElementType.TET4)) {
            warnings.add(
                    "The figures are those of linear tetrahedra, which are too stiff where a member is only a few of"
                            + " them thick. Check design.stl on a finer mesh, or design on quadratic tetrahedra.");
        }
        Words words = words(problem);
        return new Meaning(words.few(), words.all(), filling.isEmpty(), ratio, warnings);
    }

    private static boolean changesMaterial(Problem problem) {
        return problem.design().model() != DesignModel.VTS
                && !problem.design().model().isDiscrete();
    }

    private static Words words(Problem problem) {
        Words graded =
                new Words("graded densities", "graded densities of the given material, which a solid part cannot have");
        return switch (problem.design().model()) {
            case FMO ->
                new Words("free materials", "free materials: any elasticity within the bounds, which need not exist");
            case LAMINATE ->
                new Words("free layers", "free layers: any elasticity within the bounds, which no ply need have");
            case PART -> new Words("parts on this mesh", "graded densities, and so every solid part on this mesh");
            case PLIES -> new Words("ply books", "any thickness of the ply at each angle, and so every ply book");
            case DENSITY -> graded;
            case VTS ->
                problem.structure().model().kind() == Model.Kind.SOLID
                        ? graded
                        : new Words("thicknesses", "thicknesses of the given material");
        };
    }

    /** Empty where the designed elements have no material of their own. */
    private static OptionalDouble stiffnessRatio(Run run) {
        Model model = run.structure().model();
        Design design = run.solution().design();
        double[] own = new double[model.sections().size()];
        PrincipalDirections directions = new PrincipalDirections(run);
        double[] axes = new double[3 * directions.count()];
        double ratio = 0;
        for (int cell = 0; cell < design.amount().length; cell++) {
            int element = cell / design.layers();
            Section section = model.section(element);
            if (design.passive()[element] || !section.hasMaterial()) {
                continue;
            }
            int index = model.sectionOf()[element];
            if (own[index] == 0) {
                own[index] = section.materials().stream()
                        .distinct()
                        .mapToDouble(Meaning::stiffest)
                        .max()
                        .orElseThrow();
            }
            if (run.problem().orElseThrow().design().model().scalesBaseTensor()) {
                ratio = Math.max(ratio, design.amount()[cell]);
            } else if (norm(design, cell) > SLACK * ratio * own[index]) {
                directions.of(cell, axes);
                ratio = Math.max(ratio, Vec.at(axes, 0).length() / own[index]);
            }
        }
        return ratio > 0 ? OptionalDouble.of(ratio) : OptionalDouble.empty();
    }

    /** Frobenius's, which no stiffness along a direction exceeds. */
    private static double norm(Design design, int cell) {
        int order = design.tensorSize();
        int at = cell * order * (order + 1) / 2;
        double sum = 0;
        for (int row = 0; row < order; row++) {
            for (int column = row; column < order; column++, at++) {
                sum += (row == column ? 1 : 2) * design.elasticity()[at] * design.elasticity()[at];
            }
        }
        return Math.sqrt(sum);
    }

    /** The largest E_ijkl n_i n_j n_k n_l over the directions n. */
    private static double stiffest(Material material) {
        double[] tensor = material.tensor();
        int tilts = tensor.length == 9 ? 1 : STEPS;
        return IntStream.range(0, tilts * STEPS)
                .mapToDouble(
                        k -> along(tensor, Math.PI * (k % STEPS) / STEPS, Math.PI * Math.floorDiv(k, STEPS) / STEPS))
                .max()
                .orElseThrow();
    }

    private static double along(double[] tensor, double turn, double tilt) {
        double x = Math.cos(turn) * Math.cos(tilt);
        double y = Math.sin(turn) * Math.cos(tilt);
        double z = Math.sin(tilt);
        double root = Math.sqrt(2);
        double[] dyad = tensor.length == 9
                ? new double[] {x * x, y * y, root * x * y}
                : new double[] {x * x, y * y, z * z, root * y * z, root * x * z, root * x * y};
        double sum = 0;
        for (int k = 0; k < tensor.length; k++) {
            sum += dyad[k / dyad.length] * tensor[k] * dyad[k % dyad.length];
        }
        return sum;
    }
}
