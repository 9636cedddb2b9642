package org.freematerial.store.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.problem.Amounts;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Plies;
import org.freematerial.store.problem.Keys.Bounds;
import org.freematerial.store.problem.Keys.Design;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Key;
import org.freematerial.store.yaml.Types;

/** Reads the admissible designs. */
record DesignSpaces(Block file, Model model, Regions regions, BitSet passive) {
    private static final double DEFAULT_LEAST_SHARE = 1e-5;

    /** The void of a part adds nothing that shows in its figures, and still leaves the stiffness definite. */
    private static final double VOID_SHARE = 1e-6;

    private static final double STIFFEST_VOID = 1e-3;

    /** Bending goes with the cube of the thickness, so this leaves a shell as much as a void keeps. */
    private static final double THINNEST_SHELL = 1e-2;

    /** Refuses the keys that another design model has. */
    static void onlyFor(DesignModel owner, DesignModel model, Block block, List<Key<?>> keys) {
        for (Key<?> key : keys) {
            if (model != owner && block.has(key)) {
                throw block.error(
                        key,
                        "is only for design.model: " + Types.label(owner) + ", and this is " + Types.label(model),
                        "Remove the key");
            }
        }
    }

    static Amounts amounts(Block design) {
        DesignModel model = design.get(Design.MODEL);
        Block bounds = design.block(Design.BOUNDS);
        if (model != DesignModel.FMO && bounds.has(Bounds.ON)) {
            if (bounds.get(Bounds.ON) == Bounds.Bounded.EIGENVALUES) {
                throw bounds.error(
                        Bounds.ON,
                        "can be eigenvalues only with design.model: fmo",
                        "Remove the key to bound the amount");
            }
            bounds.remove(Bounds.ON);
        }
        onlyFor(DesignModel.LAMINATE, model, design, List.of(Design.LAYERS));
        if (model != DesignModel.LAMINATE) {
            boolean eigenvalues = model == DesignModel.FMO && bounds.get(Bounds.ON) == Bounds.Bounded.EIGENVALUES;
            return new Amounts(model, eigenvalues, new double[] {1});
        }
        double[] thicknesses = design.get(Design.LAYERS);
        double total = Arrays.stream(thicknesses).sum();
        return new Amounts(
                model, false, Arrays.stream(thicknesses).map(t -> t / total).toArray());
    }

    /** The sections of the elements that are not passive. */
    static List<Section> designed(Model model, boolean[] passive) {
        return IntStream.range(0, passive.length)
                .filter(element -> !passive[element])
                .map(element -> model.sectionOf()[element])
                .distinct()
                .mapToObj(model.sections()::get)
                .toList();
    }

    DesignSpace read(boolean fromDeck) {
        Block design = file.block(Keys.DESIGN);
        boolean[] flags = new boolean[model.mesh().elements()];
        passive.stream().forEach(element -> flags[element] = true);
        List<Section> designed = designed(model, flags);
        if (designed.isEmpty()) {
            throw design.error(Design.PASSIVE, "covers every element", "Leave some to be designed");
        }
        Amounts amounts = amounts(design);
        double[] base = amounts.model().scalesBaseTensor() ? baseTensor(design, designed) : new double[0];
        Block rules = file.block(Keys.MANUFACTURING);
        Optional<Plies> plies = new Laminae(design, model, regions, passive).of(rules);
        Block bounds = design.block(Design.BOUNDS);
        double max = bounds.get(Bounds.MAX, () -> largest(designed, amounts, bounds));
        double min = bounds.get(Bounds.MIN, () -> defaultMin(amounts.model(), plies, max));
        if (amounts.model() == DesignModel.PART && min > STIFFEST_VOID * max) {
            throw bounds.error(
                    Bounds.MIN, "is more than 0.001 of max, so the void of a part would carry load", "Remove the key");
        }
        if (min >= max) {
            throw bounds.error(Bounds.MIN, "is " + min + ", and so not below max, " + max, "Give a smaller one");
        }
        if (passive.stream().anyMatch(element -> !model.section(element).hasMaterial())) {
            throw design.error(
                    Design.PASSIVE, "has elements without a material", "Give each region one, or design.material");
        }
        return new DesignSpace(
                amounts.model(),
                min,
                max,
                amounts.onEigenvalues(),
                base,
                flags,
                amounts.layerFractions(),
                fromDeck && model.sections().stream().allMatch(Section::hasMaterial),
                boundFactors(designed, amounts, bounds),
                selfWeight(design, plies.isPresent()),
                new Rules(rules, model).of(amounts.model()),
                plies);
    }

    private static double defaultMin(DesignModel design, Optional<Plies> plies, double max) {
        if (plies.isPresent()) {
            return design == DesignModel.PLIES ? plies.get().thickness() : THINNEST_SHELL * max;
        }
        return (design == DesignModel.PART ? VOID_SHARE : DEFAULT_LEAST_SHARE) * max;
    }

    /** The figures of a part, a ply book and a sized shell are their own, and so is their weight. */
    private boolean selfWeight(Block design, boolean sized) {
        boolean made = sized || design.get(Design.MODEL) == DesignModel.PART;
        Design.Weight weight =
                design.find(Design.SELF_WEIGHT).orElse(made ? Design.Weight.FOLLOWS : Design.Weight.FIXED);
        if (sized && weight == Design.Weight.FIXED) {
            throw design.error(
                    Design.SELF_WEIGHT, "is fixed, but a sized shell carries its own weight", "Remove the key");
        }
        return weight == Design.Weight.FOLLOWS && Cautions.hasWeight(model);
    }

    private static double largest(List<Section> designed, Amounts amounts, Block bounds) {
        return designed.stream()
                .filter(Section::hasMaterial)
                .mapToDouble(amounts::of)
                .max()
                .orElseThrow(() -> bounds.error(
                        Bounds.MAX,
                        "is missing, and the model has no material to take it from",
                        "Give design.bounds.max, or design.material with young and poisson"));
    }

    private double[] boundFactors(List<Section> designed, Amounts amounts, Block bounds) {
        if (!bounds.find(Bounds.BY).equals(Optional.of(Bounds.Scope.SECTION))) {
            return new double[0];
        }
        if (!designed.stream().allMatch(Section::hasMaterial)) {
            throw bounds.error(Bounds.BY, "is section, but there are sections without a material", "Remove the key");
        }
        double largest = largest(designed, amounts, bounds);
        double[] ofSection = model.sections().stream()
                .mapToDouble(section -> section.hasMaterial() ? amounts.of(section) / largest : 1)
                .toArray();
        double[] factors = new double[model.mesh().elements()];
        Arrays.setAll(factors, element -> passive.get(element) ? 1 : ofSection[model.sectionOf()[element]]);
        return Arrays.stream(factors).allMatch(factor -> factor == 1) ? new double[0] : factors;
    }

    /** Empty where the elements differ in their material, or are shells. */
    private double[] baseTensor(Block design, List<Section> designed) {
        if (!designed.stream().allMatch(Section::hasMaterial)) {
            throw design.error(
                    Design.MODEL,
                    Types.label(design.get(Design.MODEL)) + " scales a material, but there are elements without one",
                    "Give design.material with young and poisson");
        }
        if (model.kind() == Model.Kind.SHELL) {
            return new double[0];
        }
        double[] base = Amounts.tensor(designed.get(0));
        return designed.stream().allMatch(section -> Arrays.equals(base, Amounts.tensor(section)))
                ? base
                : new double[0];
    }
}
