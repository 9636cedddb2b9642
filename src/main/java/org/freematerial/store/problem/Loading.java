package org.freematerial.store.problem;

import java.util.ArrayList;
import java.util.Arrays;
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
import org.freematerial.fem.Support;
import org.freematerial.mesh.Region;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Key;
import org.freematerial.store.yaml.Types;

/** Puts the supports and load cases of a problem file in the place of a model's own. */
record Loading(Model model, Consumer<String> notes) {
    Model applyFrom(Block file) {
        List<Support> supports = file.find(Keys.SUPPORTS)
                .map(given -> given.stream().map(this::support).toList())
                .orElse(model.supports());
        List<LoadCase> cases = file.find(Keys.LOAD_CASES).map(this::loadCases).orElse(model.loadCases());
        return model.withSupports(supports).withLoadCases(cases);
    }

    /** The model with the file's lumped masses beside its own. */
    Model withMasses(Block file) {
        Model.Attachments own = model.attachments();
        List<PointMass> masses = new ArrayList<>(own.pointMasses());
        for (Block mass : file.find(Keys.MASSES).orElse(List.of())) {
            Block where = mass.get(Keys.Mass.WHERE);
            int[] nodes = Regions.of(where, model.mesh()).nodes(model.mesh(), where.place());
            for (int node : nodes) {
                masses.add(new PointMass(mass.place(), node, mass.get(Keys.Mass.MASS) / nodes.length));
            }
        }
        return model.withAttachments(new Model.Attachments(own.localAxes(), own.links(), own.springs(), masses));
    }

    private Support support(Block support) {
        Set<Dof> dofs = support.get(Keys.Support.FIX);
        boolean holdsNothing =
                dofs.stream().allMatch(dof -> dof.index() >= model.kind().components());
        if (holdsNothing && model.attachments().links().isEmpty()) {
            throw support.error(
                    Keys.Support.FIX,
                    "holds nothing, since the nodes of this model have no such motion",
                    "Fix any of " + (model.kind() == Model.Kind.PLANE ? "x, y" : "x, y, z"));
        }
        return new Support(support.place(), Regions.of(support.get(Keys.Support.WHERE), model.mesh()), dofs, false);
    }

    private List<LoadCase> loadCases(List<Block> given) {
        List<LoadCase> cases = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (Block entry : given) {
            String name = name(entry, cases.size());
            if (!names.add(name)) {
                throw entry.error(Keys.LoadCase.NAME, "repeats the name '" + name + "'", "Give each case its own");
            }
            double weight = entry.get(Keys.LoadCase.WEIGHT, () -> 1.0 / given.size());
            double scale = entry.get(Keys.LoadCase.SCALE);
            if (entry.has(Keys.LoadCase.LOADS) || model.loadCases().isEmpty()) {
                List<Load> loads =
                        entry.get(Keys.LoadCase.LOADS).stream().map(this::load).toList();
                cases.add(new LoadCase(entry.place(), name, weight, scale, loads));
            } else {
                LoadCase own = ownCase(entry, name);
                cases.add(new LoadCase(own.origin(), name, weight, scale * own.scale(), own.loads()));
            }
        }
        return cases;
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
        if (Stream.of(total, load.has(Keys.Load.PRESSURE), load.has(Keys.Load.GRAVITY))
                        .filter(has -> has)
                        .count()
                != 1) {
            throw load.error("needs exactly one of force, pressure and gravity", "Give each load its own item");
        }
        if (load.has(Keys.Load.GRAVITY)) {
            Optional<Region> where = load.find(Keys.Load.WHERE).map(given -> Regions.of(given, model.mesh()));
            return new Load(load.place(), where.orElse(Region.ALL), gravity(vector(load, Keys.Load.GRAVITY)));
        }
        Load.Action action = total
                ? new Load.Total(vector(load, Keys.Load.FORCE), vector(load, Keys.Load.MOMENT))
                : new Load.Pressure(load.get(Keys.Load.PRESSURE));
        return new Load(load.place(), Regions.of(load.get(Keys.Load.WHERE), model.mesh()), action);
    }

    private Load.Action gravity(double[] vector) {
        if (model.sections().stream().anyMatch(section -> section.mass() > 0)
                || !model.attachments().pointMasses().isEmpty()) {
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
                    "Give two components, or make the model a plate with design.model: laminate");
        }
        return Arrays.copyOf(given, 3);
    }
}
