package org.freematerial.store.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.freematerial.fem.Dof;
import org.freematerial.fem.Load;
import org.freematerial.fem.LoadCase;
import org.freematerial.fem.Model;
import org.freematerial.fem.PointMass;
import org.freematerial.fem.Section;
import org.freematerial.fem.Support;
import org.freematerial.mesh.Region;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Key;
import org.freematerial.store.yaml.Types;

/** Puts the supports and load cases of a problem file in the place of a model's own. */
record Loading(Model model, Regions regions, Consumer<String> notes) {
    Model applyFrom(Block file) {
        List<Support> supports = file.find(Keys.SUPPORTS).map(this::supports).orElse(model.supports());
        Loading held = file.has(Keys.SUPPORTS) ? new Loading(withoutOwnSupports(), regions, notes) : this;
        List<LoadCase> cases = file.find(Keys.LOAD_CASES)
                .map(given -> held.loadCases(given, supports))
                .orElse(model.loadCases());
        return model.withSupports(supports).withLoadCases(cases);
    }

    private Model withoutOwnSupports() {
        return model.withLoadCases(model.loadCases().stream()
                .map(own -> new LoadCase(
                        own.origin(),
                        own.name(),
                        own.weight(),
                        own.scale(),
                        own.loads(),
                        Optional.empty(),
                        own.relief()))
                .toList());
    }

    /** The model with the file's lumped masses beside its own. */
    Model withMasses(Block file) {
        Model.Attachments own = model.attachments();
        List<PointMass> masses = new ArrayList<>(own.pointMasses());
        for (Block mass : file.find(Keys.MASSES).orElse(List.of())) {
            Block where = mass.get(Keys.Mass.WHERE);
            int[] nodes = regions.nodes(where);
            for (int node : nodes) {
                masses.add(new PointMass(mass.place(), node, mass.get(Keys.Mass.MASS) / nodes.length));
            }
        }
        return model.withAttachments(
                new Model.Attachments(own.localAxes(), own.links(), own.springs(), masses, own.members()));
    }

    private List<Support> supports(List<Block> given) {
        return given.stream().map(this::support).toList();
    }

    private Support support(Block support) {
        Optional<Block> move = support.find(Keys.Support.MOVE)
                .filter(given -> Keys.Move.VALUES.stream().anyMatch(given::has));
        Set<Dof> dofs = EnumSet.noneOf(Dof.class);
        if (move.isEmpty() || support.has(Keys.Support.FIX)) {
            dofs.addAll(support.get(Keys.Support.FIX));
            if (dofs.stream().noneMatch(this::exists)) {
                throw support.error(
                        Keys.Support.FIX,
                        "holds nothing, since the nodes of this model have no such motion",
                        "Fix any of " + translations());
            }
        }
        double[] values = new double[move.isPresent() ? Dof.values().length : 0];
        for (Dof dof : Dof.values()) {
            Key<Double> key = Keys.Move.VALUES.get(dof.index());
            move.filter(given -> given.has(key)).ifPresent(given -> {
                if (!exists(dof)) {
                    throw given.error(key, "is no motion of this model's nodes", "Move any of " + translations());
                }
                dofs.add(dof);
                values[dof.index()] = given.get(key);
            });
        }
        return new Support(support.place(), regions.of(support.get(Keys.Support.WHERE)), dofs, false, values);
    }

    private boolean exists(Dof dof) {
        return dof.index() < model.kind().components()
                || !model.attachments().links().isEmpty()
                || !model.attachments().members().isEmpty();
    }

    private String translations() {
        return model.kind() == Model.Kind.PLANE ? "x, y" : "x, y, z";
    }

    private List<LoadCase> loadCases(List<Block> given, List<Support> shared) {
        List<LoadCase> cases = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (Block entry : given) {
            String name = name(entry, cases.size());
            if (!names.add(name)) {
                throw entry.error(Keys.LoadCase.NAME, "repeats the name '" + name + "'", "Give each case its own");
            }
            Optional<List<Support>> supports =
                    entry.find(Keys.LoadCase.SUPPORTS).map(this::supports);
            LoadCase plain = unscaled(entry, name, supports.orElse(shared));
            cases.add(new LoadCase(
                    plain.origin(),
                    name,
                    entry.get(Keys.LoadCase.WEIGHT, () -> 1.0 / given.size()),
                    entry.get(Keys.LoadCase.SCALE) * plain.scale(),
                    plain.loads(),
                    supports.or(plain::supports),
                    relief(entry, plain)));
        }
        return cases;
    }

    /** The loads of the entry, or else the deck's case of its name. A prescribed motion needs no loads. */
    private LoadCase unscaled(Block entry, String name, List<Support> supports) {
        if (!entry.has(Keys.LoadCase.LOADS) && !model.loadCases().isEmpty()) {
            return ownCase(entry, name);
        }
        boolean moved = supports.stream().anyMatch(support -> support.move().length > 0);
        List<Block> loads = moved ? entry.find(Keys.LoadCase.LOADS).orElse(List.of()) : entry.get(Keys.LoadCase.LOADS);
        if (shareNoSupports() && !entry.has(Keys.LoadCase.SUPPORTS)) {
            throw entry.error(
                    "has loads of its own, but the deck's supports differ from case to case",
                    "Give supports, for this case or for all");
        }
        return new LoadCase(
                entry.place(), name, 1, 1, loads.stream().map(this::load).toList());
    }

    private boolean shareNoSupports() {
        return model.loadCases().stream().anyMatch(own -> own.supports().isPresent());
    }

    private static Optional<LoadCase.Relief> relief(Block entry, LoadCase own) {
        boolean wanted =
                entry.find(Keys.LoadCase.INERTIA_RELIEF).orElse(own.relief().isPresent());
        return wanted ? own.relief().or(() -> Optional.of(new LoadCase.Relief(List.of()))) : Optional.empty();
    }

    static String name(Block loadCase, int index) {
        return loadCase.get(Keys.LoadCase.NAME, () -> "case" + (index + 1));
    }

    private LoadCase ownCase(Block entry, String name) {
        List<String> names =
                model.loadCases().stream().map(own -> Types.asText(own.name())).toList();
        if (!names.contains(name)) {
            throw entry.error(
                    "has no loads, and the deck has no load case '" + name + "'",
                    "Give its loads, or the name of one of " + String.join(", ", names));
        }
        return model.loadCases().get(names.indexOf(name));
    }

    private Load load(Block load) {
        boolean total = load.has(Keys.Load.FORCE) || load.has(Keys.Load.MOMENT);
        if (Stream.of(total, load.has(Keys.Load.PRESSURE), load.has(Keys.Load.GRAVITY), load.has(Keys.Load.TEMPERATURE))
                        .filter(has -> has)
                        .count()
                != 1) {
            throw load.error(
                    "needs exactly one of force, pressure, gravity and temperature", "Give each load its own item");
        }
        if (load.has(Keys.Load.GRAVITY) || load.has(Keys.Load.TEMPERATURE)) {
            Optional<Region> where = load.find(Keys.Load.WHERE).map(given -> regions.of(given));
            return new Load(
                    load.place(),
                    where.orElse(Region.ALL),
                    load.has(Keys.Load.GRAVITY) ? gravity(vector(load, Keys.Load.GRAVITY)) : temperature(load));
        }
        Load.Action action = total
                ? new Load.Total(vector(load, Keys.Load.FORCE), vector(load, Keys.Load.MOMENT))
                : new Load.Pressure(load.get(Keys.Load.PRESSURE));
        return new Load(load.place(), regions.of(load.get(Keys.Load.WHERE)), action);
    }

    private Load.Action temperature(Block load) {
        if (model.attachments().members().isEmpty()
                && model.sections().stream()
                        .flatMap(section -> section.materials().stream())
                        .allMatch(material -> material.expansion().length == 0)) {
            throw load.error(
                    Keys.Load.TEMPERATURE,
                    "strains nothing, since no material has an expansion",
                    "Give design.material with young, poisson and expansion");
        }
        return new Load.Temperature(load.get(Keys.Load.TEMPERATURE), new double[0]);
    }

    private Load.Action gravity(double[] vector) {
        if (model.sections().stream().anyMatch(section -> section.mass() > 0)
                || !model.attachments().pointMasses().isEmpty()
                || !model.attachments().members().isEmpty()) {
            return new Load.Gravity(vector);
        }
        notes.accept("The model has no mass density, so gravity is taken as a force for each unit of volume.");
        return new Load.BodyForce(vector);
    }

    /** Three components, which are zero if the key is absent. */
    private double[] vector(Block load, Key<double[]> key) {
        double[] given = load.find(key).orElse(new double[3]);
        boolean plane = model.kind() == Model.Kind.PLANE;
        if (!plane && given.length < 3) {
            throw load.error(key, "has two components, but this model moves in three dimensions", "Give three");
        }
        if (plane && given.length == 3 && given[2] != 0) {
            throw load.error(
                    key,
                    "has a z component, but this model is plane",
                    "Give two components"
                            + (model.sections().stream().anyMatch(Section::hasMaterial)
                                    ? ""
                                    : ", or make the model a plate with design.model: laminate and design.thickness"));
        }
        return Arrays.copyOf(given, 3);
    }
}
