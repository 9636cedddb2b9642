package org.freematerial.store.problem;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.freematerial.fem.Load;
import org.freematerial.fem.LoadCase;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.problem.Amounts;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Key;

/** Says where an answer will not mean what its reader may take it for, and which keys change nothing. */
record Cautions(Block file, Consumer<String> notes) {
    /** Sections whose amounts differ by less are taken for the same. */
    private static final double SAME_AMOUNT = 1.01;

    /** Whether a load acts on the material itself. */
    static boolean hasWeight(Model model) {
        return model.loadCases().stream()
                .flatMap(loadCase -> loadCase.loads().stream())
                .map(Load::action)
                .anyMatch(action -> action instanceof Load.Gravity
                        || action instanceof Load.Centrifugal
                        || action instanceof Load.BodyForce);
    }

    static boolean isHeated(Model model) {
        return model.loadCases().stream()
                .flatMap(loadCase -> loadCase.loads().stream())
                .map(Load::action)
                .anyMatch(action -> action instanceof Load.Temperature || action instanceof Load.NodalTemperature);
    }

    void aboutOptimization(Problem problem) {
        Model model = problem.structure().model();
        DesignSpace space = problem.design();
        if (space.model() == DesignModel.DENSITY && problem.stress().isPresent()) {
            notes.accept("With design.model: density, the limited stress is that of a porous element, t E0 e, and not"
                    + " the metal's, which is 1 / t times as large. For the metal's stress, give a limit with design.model:"
                    + " part, or with vts for a sheet.");
        }
        if (hasWeight(model) && !space.selfWeight()) {
            notes.accept("Gravity and rotation do not follow the design: they act on the whole design space as it was"
                    + " given, also where the design leaves no material."
                    + (model.kind() == Model.Kind.SHELL ? "" : " With design.model: part they act on the part."));
        }
        if (!model.formulations().isEmpty()) {
            notes.accept("The design is fully integrated, though the deck names incompatible or reduced elements, so"
                    + " it is stiffer in bending than an analysis of the deck.");
        }
        problem.stability()
                .filter(limits ->
                        limits.vibrationEigenvalue() > 0 && space.plies().isEmpty())
                .filter(limits -> Combinations.differInMass(problem))
                .ifPresent(
                        limits -> notes.accept("The sections differ in the mass of a unit of amount, but the limit on"
                                + " vibration gives all designed elements that of the first, "
                                + (float) limits.massDensity()
                                + ". To choose it, give design.massDensity."));
        sharedBound(problem);
        idleInOptimization(problem);
    }

    private void sharedBound(Problem problem) {
        DesignSpace space = problem.design();
        Amounts amounts = space.amounts();
        List<Section> sections = DesignSpaces.designed(problem.structure().model(), space.passive()).stream()
                .filter(Section::hasMaterial)
                .sorted(Comparator.comparingDouble(amounts::of))
                .toList();
        // Where the amount is a thickness, a thin section may well grow.
        if (space.boundFactors().length > 0 || space.plies().isPresent() || sections.isEmpty()) {
            return;
        }
        Section least = sections.get(0);
        double own = amounts.of(least);
        if (amounts.of(sections.get(sections.size() - 1)) > SAME_AMOUNT * own && space.max() > SAME_AMOUNT * own) {
            notes.accept("One upper bound holds for all sections, so the thinnest or softest (" + least.origin()
                    + ") may get " + Math.round(100 * space.max() / own) / 100.0 + " times the amount of its own"
                    + " material."
                    + (Combinations.servesBoundBySection(problem)
                            ? " To bound each section by its own, set design.bounds.by=section."
                            : ""));
        }
    }

    private void idleInOptimization(Problem problem) {
        Model model = problem.structure().model();
        Block optimize = file.block(Keys.OPTIMIZE);
        Block design = file.block(Keys.DESIGN);
        Block bounds = design.block(Keys.Design.BOUNDS);
        boolean combines = !(problem.goal() instanceof Goal.MinVolume lightest)
                || lightest.complianceLimit() < Double.POSITIVE_INFINITY;
        boolean weighted =
                model.loadCases().stream().map(LoadCase::weight).distinct().count() > 1;
        if (problem.goal().worstCase() && weighted) {
            notes.accept("The weights of the load cases have no effect with optimize.combine: worst-case. To favour"
                    + " a case, change its scale.");
        }
        idle(
                problem.goal().worstCase()
                        && model.loadCases().size() == 1
                        && model.loadCases().get(0).weight() == 1,
                optimize,
                Keys.Optimize.COMBINE,
                "with one load case");
        idle(
                problem.goal().worstCase() && !combines,
                optimize,
                Keys.Optimize.COMBINE,
                "on the design, since the combined compliance is not limited");
        idle(true, file, Keys.MODES, "on an optimization; it is for analyze");
        idle(!hasWeight(model), design, Keys.Design.SELF_WEIGHT, "without gravity or rotation");
        idle(
                problem.design().boundFactors().length == 0
                        && bounds.find(Keys.Bounds.BY).equals(Optional.of(Keys.Bounds.Scope.SECTION)),
                bounds,
                Keys.Bounds.BY,
                "where all sections have the same amount");
        Block solver = file.block(Keys.SOLVER);
        idle(
                problem.stress().isEmpty()
                        && !solver.find(SolverKeys.TREATMENT).equals(SolverKeys.TREATMENT.fallback()),
                solver,
                SolverKeys.TREATMENT,
                "without a stress limit");
        idleExpansion(model);
    }

    void aboutAnalysis(Model model) {
        String reason = "on an analysis, which takes the whole model with its given materials";
        idle(true, file, Keys.CONSTRAINTS, reason);
        idle(true, file, Keys.MANUFACTURING, reason);
        idle(
                file.find(Keys.MODES)
                                .flatMap(modes -> modes.find(Keys.Modes.VIBRATION))
                                .orElse(0)
                        == 0,
                file.block(Keys.DESIGN),
                Keys.Design.MASS_DENSITY,
                "on an analysis without modes.vibration");
        idleExpansion(model);
    }

    private void idleExpansion(Model model) {
        boolean heated = isHeated(model);
        file.block(Keys.DESIGN)
                .find(Keys.Design.MATERIAL)
                .ifPresent(material -> idle(!heated, material, Keys.Material.EXPANSION, "without a temperature"));
    }

    private void idle(boolean isIdle, Block block, Key<?> key, String reason) {
        if (isIdle
                && block.find(key)
                        .filter(given -> !(given instanceof Block inner && inner.isEmpty()))
                        .isPresent()) {
            notes.accept(block.path(key) + " has no effect " + reason + ".");
        }
    }
}
