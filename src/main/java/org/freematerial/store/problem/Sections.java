package org.freematerial.store.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.freematerial.fem.Elasticity;
import org.freematerial.fem.Material;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.problem.DesignModel;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Types;

/** Gives a model's elements the thickness and the materials that the keys under design ask for. */
final class Sections {
    /** Of the passive material that nobody named. */
    private static final double USUAL_POISSON = 0.3;

    private final Model model;
    private final Regions regions;
    private final Block design;
    private final Consumer<String> notes;
    private final List<Section> sections;
    private final int[] sectionOf;
    private final BitSet passive = new BitSet();

    record Assigned(Model model, BitSet passive) {}

    Sections(Model model, Regions regions, Block design, Consumer<String> notes) {
        this.model = model;
        this.regions = regions;
        this.design = design;
        this.notes = notes;
        this.sections = new ArrayList<>(model.sections());
        this.sectionOf = model.sectionOf().clone();
    }

    Assigned assign(Model.Kind kind, boolean hasThickness) {
        if (kind == Model.Kind.SOLID && design.has(Keys.Design.THICKNESS)) {
            throw design.error(Keys.Design.THICKNESS, "is only for planes and shells", "Remove it from this solid");
        }
        if (kind != model.kind()) {
            sections.replaceAll(this::asShell);
        }
        (kind == Model.Kind.SHELL && !hasThickness ? thickness(design) : design.find(Keys.Design.THICKNESS))
                .ifPresent(given -> sections.replaceAll(s -> withThickness(s, given)));
        BitSet bare = new BitSet();
        for (int element = 0; element < sectionOf.length; element++) {
            bare.set(element, !section(element).hasMaterial());
        }
        DesignSpaces.onlyFor(
                DesignModel.PLIES,
                design.get(Keys.Design.MODEL),
                design,
                List.of(Keys.Design.PLY, Keys.Design.ANGLES, Keys.Design.AXIS, Keys.Design.ZONES));
        Optional<Material> ply = Laminae.material(design);
        if (ply.isPresent() && design.has(Keys.Design.MATERIAL)) {
            throw design.error(Keys.Design.MATERIAL, "does not go with design.ply", "Remove it");
        }
        BitSet named = new BitSet();
        for (Block region : design.find(Keys.Design.MATERIALS).orElse(List.of())) {
            BitSet elements = regions.elements(region.get(Keys.Assigned.WHERE));
            named.or(elements);
            change(elements, section -> withMaterial(section, region.get(Keys.Assigned.MATERIAL)));
        }
        for (Block region : design.find(Keys.Design.PASSIVE).orElse(List.of())) {
            BitSet elements = Skins.passive(region, regions);
            passive.or(elements);
            if (!region.has(Keys.Passive.MATERIAL) && !design.has(Keys.Design.MATERIAL) && ply.isEmpty()) {
                inventMaterial(region, elements);
            }
            region.find(Keys.Passive.MATERIAL).ifPresent(given -> change(elements, s -> withMaterial(s, given)));
        }
        BitSet rest = new BitSet();
        for (int element = 0; element < sectionOf.length; element++) {
            rest.set(element, !section(element).hasMaterial() || !(passive.get(element) || named.get(element)));
        }
        design.find(Keys.Design.MATERIAL).ifPresent(given -> change(rest, section -> withMaterial(section, given)));
        ply.ifPresent(given -> change(rest, section -> withLamina((Section.Shell) section, given)));
        if (design.get(Keys.Design.MODEL) == DesignModel.PLIES) {
            orient(bare);
        }
        return new Assigned(withUsedSections(kind), passive);
    }

    /** Elements that came without a material have no axis of their own either. */
    private void orient(BitSet bare) {
        change(bare, section -> withAxis((Section.Shell) section, new double[] {1, 0, 0}));
        if (design.has(Keys.Design.AXIS)) {
            double[] axis = new Directions(false).direction(design, Keys.Design.AXIS);
            BitSet turned = (BitSet) passive.clone();
            turned.flip(0, sectionOf.length);
            turned.or(bare);
            change(turned, section -> withAxis((Section.Shell) section, axis));
        }
    }

    private static Section withAxis(Section.Shell shell, double[] axis) {
        return new Section.Shell(
                shell.origin(),
                shell.thickness(),
                shell.offset(),
                shell.plies(),
                axis,
                shell.bendingFactor(),
                shell.shearFactor(),
                shell.extraMass());
    }

    /** That of a shell whose mesh has none. Where the amount is the thickness, the upper bound stands in for it. */
    static Optional<Double> thickness(Block design) {
        return design.find(Keys.Design.THICKNESS)
                .or(() -> design.find(Keys.Design.BOUNDS)
                        .filter(bounds -> design.get(Keys.Design.MODEL) != DesignModel.LAMINATE)
                        .flatMap(bounds -> bounds.find(Keys.Bounds.MAX)));
    }

    /** Equal shares of the angles, in a symmetric stack. */
    private Section withLamina(Section.Shell shell, Material lamina) {
        double[] angles = Laminae.angles(design);
        int count = 2 * angles.length;
        List<Section.Ply> plies = new ArrayList<>();
        for (int ply = 0; ply < count; ply++) {
            double angle = angles[Math.min(ply, count - 1 - ply)];
            plies.add(new Section.Ply(lamina, shell.thickness() / count, Math.toRadians(angle)));
        }
        return withPlies(shell, shell.thickness(), plies);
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
        double young =
                max.get() / DesignSpaces.amounts(design).of(withMaterial(section(elements.nextSetBit(0)), material));
        material.put(Keys.Material.YOUNG, young);
        notes.accept(
                region.place() + " names no material, so it gets an isotropic one whose amount is the upper bound.");
    }

    private Section asShell(Section plane) {
        if (plane.hasMaterial()) {
            throw design.error(
                    Keys.Design.MODEL,
                    Types.label(design.get(Keys.Design.MODEL)) + " needs shell elements, but the deck's are plane",
                    "Use fmo, vts or density, or give the deck shell sections");
        }
        if (design.get(Keys.Design.MODEL) == DesignModel.LAMINATE) {
            return Section.Shell.homogeneous(plane.origin(), design.get(Keys.Design.THICKNESS), Optional.empty());
        }
        return Section.Shell.homogeneous(plane.origin(), plane.thickness(), Optional.empty());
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

    /** Without a density the section keeps its mass, so that the deck's gravity and centrifugal loads stay as they are. */
    private Section withMaterial(Section section, Block given) {
        double young = given.get(Keys.Material.YOUNG);
        double poisson = given.get(Keys.Material.POISSON);
        String name = "isotropic";
        double[] tensor = Elasticity.isotropicSheet(young, poisson);
        Optional<Double> rate = expansion(section, given);
        double[] expansion = rate.map(each -> new double[] {each, each, 0}).orElse(new double[0]);
        if (section instanceof Section.Shell shell) {
            double shear = young / (2 * (1 + poisson));
            double density =
                    given.find(Keys.Material.DENSITY).orElse((shell.mass() - shell.extraMass()) / shell.thickness());
            Material material = new Material(name, tensor, new double[] {shear, 0, 0, shear}, density, expansion);
            return withPlies(shell, shell.thickness(), List.of(new Section.Ply(material, shell.thickness(), 0)));
        }
        boolean planeStrain = ((Section.Continuum) section).planeStrain();
        if (model.kind() == Model.Kind.SOLID || planeStrain) {
            if (poisson == 0.5) {
                throw given.error(
                        Keys.Material.POISSON, "can be 0.5 only in plane stress", "Give a smaller one, such as 0.49");
            }
            double[] solid = Elasticity.isotropic(young, poisson);
            boolean plane = model.kind() != Model.Kind.SOLID;
            tensor = plane ? Elasticity.planeStrain(solid) : solid;
            expansion = rate.map(each -> new double[] {each, each, each, 0, 0, 0})
                    .map(strain -> plane ? Elasticity.planeStrainExpansion(solid, strain) : strain)
                    .orElse(expansion);
        }
        double density = given.find(Keys.Material.DENSITY).orElse(section.mass() / section.thickness());
        Material material = new Material(name, tensor, new double[0], density, expansion);
        return new Section.Continuum(section.origin(), section.thickness(), planeStrain, Optional.of(material));
    }

    /** The given one, or else the section's own, where that is one number. */
    private static Optional<Double> expansion(Section section, Block given) {
        List<double[]> own =
                section.materials().stream().map(Material::expansion).toList();
        if (given.has(Keys.Material.EXPANSION) || own.stream().allMatch(strain -> strain.length == 0)) {
            return given.find(Keys.Material.EXPANSION);
        }
        double[] first = own.get(0);
        int normals = first.length == 6 ? 3 : 2;
        if ((section instanceof Section.Continuum plane && plane.planeStrain())
                || !own.stream().allMatch(strain -> Arrays.equals(strain, first))
                || IntStream.range(0, first.length).anyMatch(i -> first[i] != (i < normals ? first[0] : 0))) {
            throw given.error(
                    Keys.Material.EXPANSION, "is missing, and that of the deck is not one number", "Give a number");
        }
        return Optional.of(first[0]);
    }
}
