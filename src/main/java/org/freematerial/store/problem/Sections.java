package org.freematerial.store.problem;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.freematerial.fem.Elasticity;
import org.freematerial.fem.Material;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.store.yaml.Block;

/** Gives a model's elements the thickness and the materials that the keys under design ask for. */
final class Sections {
    /** Of the passive material that nobody named. */
    private static final double USUAL_POISSON = 0.3;

    private final Model model;
    private final Block design;
    private final Consumer<String> notes;
    private final List<Section> sections;
    private final int[] sectionOf;
    private final BitSet passive = new BitSet();

    record Assigned(Model model, BitSet passive) {}

    private Sections(Model model, Block design, Consumer<String> notes) {
        this.model = model;
        this.design = design;
        this.notes = notes;
        this.sections = new ArrayList<>(model.sections());
        this.sectionOf = model.sectionOf().clone();
    }

    static Assigned assign(Model model, Model.Kind kind, Block design, Consumer<String> notes) {
        return new Sections(model, design, notes).assign(kind);
    }

    private Assigned assign(Model.Kind kind) {
        if (kind == Model.Kind.SOLID && design.has(Keys.Design.THICKNESS)) {
            throw design.error(Keys.Design.THICKNESS, "is only for planes and shells", "Remove it from this solid");
        }
        if (kind != model.kind()) {
            sections.replaceAll(this::asShell);
        }
        design.find(Keys.Design.THICKNESS).ifPresent(given -> sections.replaceAll(s -> withThickness(s, given)));
        for (Block region : design.find(Keys.Design.PASSIVE).orElse(List.of())) {
            BitSet elements = Regions.elements(region.get(Keys.Passive.WHERE), model.mesh());
            passive.or(elements);
            if (!region.has(Keys.Passive.MATERIAL) && !design.has(Keys.Design.MATERIAL)) {
                inventMaterial(region, elements);
            }
            region.find(Keys.Passive.MATERIAL).ifPresent(given -> change(elements, s -> withMaterial(s, given)));
        }
        design.find(Keys.Design.MATERIAL).ifPresent(given -> {
            BitSet elements = new BitSet();
            for (int element = 0; element < sectionOf.length; element++) {
                elements.set(element, !passive.get(element) || !section(element).hasMaterial());
            }
            change(elements, section -> withMaterial(section, given));
        });
        return new Assigned(withUsedSections(kind), passive);
    }

    private Section section(int element) {
        return sections.get(sectionOf[element]);
    }

    private void change(BitSet elements, UnaryOperator<Section> change) {
        Map<Integer, Integer> changed = new HashMap<>();
        elements.stream()
                .forEach(element -> sectionOf[element] = changed.computeIfAbsent(sectionOf[element], old -> {
                    sections.add(change.apply(sections.get(old)));
                    return sections.size() - 1;
                }));
    }

    private Model withUsedSections(Model.Kind kind) {
        Map<Integer, Integer> position = new HashMap<>();
        List<Section> used = new ArrayList<>();
        for (int element = 0; element < sectionOf.length; element++) {
            sectionOf[element] = position.computeIfAbsent(sectionOf[element], old -> {
                used.add(sections.get(old));
                return used.size() - 1;
            });
        }
        return model.withSections(kind, used, sectionOf);
    }

    /** A passive region of a mesh without materials is as full as the bounds allow. */
    private void inventMaterial(Block region, BitSet elements) {
        Optional<Double> max = design.block(Keys.Design.BOUNDS).find(Keys.Bounds.MAX);
        if (max.isEmpty()
                || elements.stream().anyMatch(element -> section(element).hasMaterial())) {
            return;
        }
        Block material = region.block(Keys.Passive.MATERIAL);
        material.put(Keys.Material.YOUNG, 1.0);
        material.put(Keys.Material.POISSON, USUAL_POISSON);
        double young = max.get() / Amounts.of(design).of(withMaterial(section(elements.nextSetBit(0)), material));
        material.put(Keys.Material.YOUNG, young);
        notes.accept(
                region.place() + " names no material, so it gets an isotropic one whose amount is the upper bound.");
    }

    private Section asShell(Section plane) {
        if (plane.hasMaterial()) {
            throw design.error(
                    Keys.Design.MODEL,
                    "laminate needs shell elements, but the deck's are plane",
                    "Use fmo, vts or density, or give the deck shell sections");
        }
        return Section.Shell.homogeneous(plane.origin(), design.get(Keys.Design.THICKNESS), Optional.empty());
    }

    private static Section withThickness(Section section, double thickness) {
        if (section instanceof Section.Continuum plane) {
            return new Section.Continuum(plane.origin(), thickness, plane.planeStrain(), plane.material());
        }
        Section.Shell shell = (Section.Shell) section;
        double ratio = thickness / shell.thickness();
        List<Section.Ply> plies = shell.plies().stream()
                .map(ply -> new Section.Ply(ply.material(), ratio * ply.thickness(), ply.angle()))
                .toList();
        return withPlies(shell, thickness, plies);
    }

    private static Section withPlies(Section.Shell shell, double thickness, List<Section.Ply> plies) {
        return new Section.Shell(
                shell.origin(),
                thickness,
                shell.offset() * (thickness / shell.thickness()),
                plies,
                shell.reference(),
                shell.bendingFactor(),
                shell.shearFactor(),
                shell.extraMass());
    }

    /** The section keeps its mass, so that the deck's gravity and centrifugal loads stay as they are. */
    private Section withMaterial(Section section, Block given) {
        double young = given.get(Keys.Material.YOUNG);
        double poisson = given.get(Keys.Material.POISSON);
        String name = "isotropic";
        double[] tensor = Elasticity.isotropicSheet(young, poisson);
        if (section instanceof Section.Shell shell) {
            double shear = young / (2 * (1 + poisson));
            double density = (shell.mass() - shell.extraMass()) / shell.thickness();
            Material material = new Material(name, tensor, new double[] {shear, 0, 0, shear}, density);
            return withPlies(shell, shell.thickness(), List.of(new Section.Ply(material, shell.thickness(), 0)));
        }
        boolean planeStrain = ((Section.Continuum) section).planeStrain();
        if (model.kind() == Model.Kind.SOLID || planeStrain) {
            if (poisson == 0.5) {
                throw given.error(
                        Keys.Material.POISSON, "can be 0.5 only in plane stress", "Give a smaller one, such as 0.49");
            }
            double[] solid = Elasticity.isotropic(young, poisson);
            tensor = model.kind() == Model.Kind.SOLID ? solid : Elasticity.planeStrain(solid);
        }
        Material material = new Material(name, tensor, section.mass() / section.thickness());
        return new Section.Continuum(section.origin(), section.thickness(), planeStrain, Optional.of(material));
    }
}
