package org.freematerial.store.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freematerial.fem.Elasticity;
import org.freematerial.fem.Material;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.Plies;
import org.freematerial.store.problem.Keys.Design;
import org.freematerial.store.yaml.Block;

/** Reads the ply, the angles, the zones and the stacking rules of a ply book. */
record Laminae(Block design, Model model, Regions regions, BitSet passive) {
    /** Few enough to lay up by hand, and enough to come within a few percent of the continuous optimum. */
    private static final int USUAL_ZONES = 8;

    /** Present where the design is the thickness of a shell. */
    Optional<Plies> of(Block rules) {
        DesignModel chosen = design.get(Design.MODEL);
        if (chosen == DesignModel.VTS && model.kind() == Model.Kind.SHELL) {
            return Optional.of(sheet());
        }
        return chosen == DesignModel.PLIES ? Optional.of(plies(rules)) : Optional.empty();
    }

    private Plies sheet() {
        List<Section.Ply> own = stacks().stream().flatMap(List::stream).toList();
        Section.Ply first = own.get(0);
        if (!own.stream().allMatch(ply -> alike(ply.material(), first.material()) && ply.angle() == 0)) {
            throw design.error(
                    Design.MODEL,
                    "vts sizes shells of one material, but the elements have several, or turned plies",
                    "Give design.material, or make the other elements passive");
        }
        return new Plies(first.material(), 0, new double[0], 0, new int[0], 0, 0);
    }

    private List<List<Section.Ply>> stacks() {
        return designed()
                .map(element -> model.sectionOf()[element])
                .distinct()
                .mapToObj(section -> ((Section.Shell) model.sections().get(section)).plies())
                .toList();
    }

    private Plies plies(Block rules) {
        Section.Ply ply = ply();
        double[] angles = angles(design);
        double share = rules.get(RuleKeys.MIN_SHARE);
        if (share * angles.length > 1 + Math.ulp(4.0)) {
            throw rules.error(
                    RuleKeys.MIN_SHARE,
                    "is " + share + ", which " + angles.length + " angles cannot all have",
                    "Give at most " + Math.floor(100.0 / angles.length) / 100 + ", or fewer design.angles");
        }
        int[] zoneOf = design.find(Design.ZONES).map(this::givenZones).orElseGet(this::sectionZones);
        int zones = zoneOf.length > 0
                ? Arrays.stream(zoneOf).max().orElseThrow() + 1
                : design.get(Design.ZONES, () -> new Formats.Zones(USUAL_ZONES, List.of()))
                        .count();
        return new Plies(ply.material(), ply.thickness(), angles, zones, zoneOf, share, rules.get(RuleKeys.MAX_RUN));
    }

    /** The material of design.ply, unless that gives the thickness alone. */
    static Optional<Material> material(Block design) {
        return design.find(Design.PLY)
                .filter(ply ->
                        Keys.Ply.KEYS.keys().stream().anyMatch(key -> !key.equals(Keys.Ply.THICKNESS) && ply.has(key)))
                .map(ply -> {
                    double along = ply.get(Keys.Ply.E1);
                    double across = ply.get(Keys.Ply.E2);
                    double shear = ply.get(Keys.Ply.G12);
                    double poisson = ply.get(Keys.Ply.POISSON);
                    if (poisson * poisson >= along / across) {
                        throw ply.error(
                                Keys.Ply.POISSON,
                                "makes the ply not positive definite",
                                "Give one whose size is below the root of e1 / e2, "
                                        + (float) Math.sqrt(along / across));
                    }
                    return new Material(
                            "ply",
                            Elasticity.lamina(along, across, poisson, shear),
                            new double[] {ply.get(Keys.Ply.G13, () -> shear), 0, 0, ply.get(Keys.Ply.G23, () -> shear)},
                            ply.find(Keys.Ply.DENSITY).orElse(0.0));
                });
    }

    private IntStream designed() {
        return IntStream.range(0, model.mesh().elements()).filter(element -> !passive.get(element));
    }

    private Section.Ply ply() {
        Optional<Material> given = material(design);
        if (given.isPresent()) {
            return new Section.Ply(given.get(), design.get(Design.PLY).get(Keys.Ply.THICKNESS), 0);
        }
        List<List<Section.Ply>> stacks = stacks();
        List<Section.Ply> own = stacks.stream().flatMap(List::stream).toList();
        if (own.isEmpty()
                || !own.stream()
                        .allMatch(ply -> alike(ply.material(), own.get(0).material()))) {
            throw design.error(
                    Design.PLY,
                    "names no material, and the model has " + (own.isEmpty() ? "none" : "several") + " to take it from",
                    "Give e1, e2, g12, poisson and thickness");
        }
        Optional<Double> thickness = design.find(Design.PLY).flatMap(ply -> ply.find(Keys.Ply.THICKNESS));
        if (thickness.isEmpty() && stacks.stream().allMatch(stack -> stack.size() < 2)) {
            throw design.error(
                    Design.PLY,
                    "gives no thickness, and the deck's sections are not divided into plies",
                    "Give that of one ply as design.ply.thickness");
        }
        double thinnest = own.stream().mapToDouble(Section.Ply::thickness).min().orElseThrow();
        return new Section.Ply(own.get(0).material(), thickness.orElse(thinnest), 0);
    }

    private static boolean alike(Material one, Material other) {
        return Arrays.equals(one.tensor(), other.tensor()) && one.massDensity() == other.massDensity();
    }

    static double[] angles(Block design) {
        // Adding 0 makes a negative zero the same angle as 0.
        double[] angles = Arrays.stream(design.get(Design.ANGLES))
                .map(angle -> angle == -90 ? 90 : angle + 0.0)
                .toArray();
        if (Arrays.stream(angles).distinct().count() < angles.length) {
            throw design.error(Design.ANGLES, "has an angle twice", "Give each once; -90 is the same as 90");
        }
        for (double angle : angles) {
            if (angle != 90 && Arrays.stream(angles).noneMatch(other -> other == -angle)) {
                throw design.error(
                        Design.ANGLES, "has " + angle + " alone, so no stack is balanced", "Add " + -angle + " to it");
            }
        }
        return angles;
    }

    /** Where regions overlap, the last holds. What none holds is one more zone. */
    private int[] givenZones(Formats.Zones zones) {
        if (zones.regions().isEmpty()) {
            return new int[0];
        }
        int[] regionOf = new int[model.mesh().elements()];
        Arrays.fill(regionOf, zones.count());
        for (int region = 0; region < zones.count(); region++) {
            for (int element :
                    regions.elements(zones.regions().get(region)).stream().toArray()) {
                regionOf[element] = region;
            }
        }
        return numbered(regionOf);
    }

    private int[] sectionZones() {
        int[] zoneOf = numbered(model.sectionOf());
        return Arrays.stream(zoneOf).anyMatch(zone -> zone > 0) ? zoneOf : new int[0];
    }

    /** The labels of the designed elements, in their order but without gaps. */
    private int[] numbered(int[] labels) {
        Map<Integer, Integer> zones = new HashMap<>();
        designed().map(element -> labels[element]).distinct().sorted().forEach(label -> zones.put(label, zones.size()));
        return IntStream.range(0, labels.length)
                .map(element -> passive.get(element) ? -1 : zones.getOrDefault(labels[element], -1))
                .toArray();
    }
}
