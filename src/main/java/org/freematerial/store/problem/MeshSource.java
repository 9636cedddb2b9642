package org.freematerial.store.problem;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.freematerial.deck.Deck;
import org.freematerial.deck.Decks;
import org.freematerial.deck.abaqus.Dialect;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.io.Sources;
import org.freematerial.io.Storage;
import org.freematerial.mesh.BoxMesh;
import org.freematerial.mesh.Mesh;
import org.freematerial.store.yaml.Block;

/** Where the mesh comes from. A file is read at once; a generated mesh is only counted until it is asked for. */
sealed interface MeshSource {
    /** How the elements carry load, unless the design model makes a plane a plate. */
    Model.Kind kind();

    /** The whole model, before anything is removed. */
    Model model();

    /** Whether the sections come with a thickness of their own. */
    boolean hasThickness();

    @FunctionalInterface
    interface DeckReader {
        Deck read(String path, Sources sources, Set<String> skippedCards, Optional<Dialect> dialect);
    }

    static MeshSource of(Block mesh, String problemPath, Sources sources, DeckReader decks) {
        List<Generator.Declared> chosen = Keys.Mesh.GENERATORS.stream()
                .filter(entry -> mesh.has(entry.key()))
                .toList();
        if (chosen.size() + (mesh.has(Keys.Mesh.FILE) ? 1 : 0) != 1) {
            List<String> names = new ArrayList<>(List.of(Keys.Mesh.FILE.name()));
            Keys.Mesh.GENERATORS.forEach(entry -> names.add(entry.key().name()));
            throw mesh.error("needs exactly one source", "Give one of " + String.join(", ", names));
        }
        if (mesh.has(Keys.Mesh.DIALECT)
                && mesh.find(Keys.Mesh.FILE).filter(Decks::hasDialects).isEmpty()) {
            throw mesh.error(Keys.Mesh.DIALECT, "is only for an .inp deck", "Remove the key");
        }
        if (chosen.isEmpty()) {
            return read(mesh, problemPath, sources, decks);
        }
        if (mesh.has(Keys.Mesh.SKIP)) {
            throw mesh.error(Keys.Mesh.SKIP, "is only for mesh.file", "Remove the key");
        }
        Generator generator = chosen.get(0).generator();
        Block shape = mesh.get(chosen.get(0).key());
        return new Generated(generator, shape, generator.size(shape), new Origin(problemPath, 0));
    }

    private static FromFile read(Block mesh, String problemPath, Sources sources, DeckReader decks) {
        String path = Storage.resolve(problemPath, mesh.get(Keys.Mesh.FILE));
        if (!Decks.isDeck(path)) {
            throw mesh.error(
                    Keys.Mesh.FILE,
                    "is not named like a mesh or a deck",
                    "Give a Gmsh (.msh), Abaqus or CalculiX (.inp), or Nastran (.bdf, .dat, .nas, .fem) file");
        }
        // Asked for here, a missing file is reported with the line that names it.
        sources.load(path, path.equals(problemPath) ? Origin.UNKNOWN : mesh.origin(Keys.Mesh.FILE));
        Set<String> skipped = Set.copyOf(mesh.find(Keys.Mesh.SKIP).orElse(List.of()));
        return new FromFile(path, decks.read(path, sources, skipped, mesh.find(Keys.Mesh.DIALECT)));
    }

    /** The model less the elements of mesh.remove. */
    default Model trimmed(Block mesh) {
        Model whole = model();
        BitSet dropped = new BitSet();
        mesh.find(Keys.Mesh.REMOVE)
                .orElse(List.of())
                .forEach(region -> dropped.or(Regions.elements(region, whole.mesh())));
        if (dropped.isEmpty()) {
            return whole;
        }
        if (dropped.cardinality() == whole.mesh().elements()) {
            throw mesh.error(Keys.Mesh.REMOVE, "drops every element", "Remove less");
        }
        return whole.mesh().grid().isPresent()
                ? Model.of(whole.origin(), BoxMesh.without(whole.mesh(), dropped), whole.kind(), whole.section(0))
                : whole.without(dropped);
    }

    record FromFile(String path, Deck deck) implements MeshSource {
        @Override
        public Model.Kind kind() {
            return deck.model().kind();
        }

        @Override
        public Model model() {
            return deck.model();
        }

        @Override
        public boolean hasThickness() {
            return model().sections().stream().allMatch(section -> section.hasMaterial() || section.thickness() != 1);
        }
    }

    record Generated(Generator generator, Block shape, Generator.Size size, Origin origin) implements MeshSource {
        @Override
        public Model.Kind kind() {
            if (size.type().dimension() == 3) {
                return Model.Kind.SOLID;
            }
            return size.curved() ? Model.Kind.SHELL : Model.Kind.PLANE;
        }

        @Override
        public Model model() {
            Mesh mesh = generator.build(shape);
            Section section = size.curved()
                    ? Section.Shell.homogeneous(origin, 1, Optional.empty())
                    : new Section.Continuum(origin, 1, false, Optional.empty());
            return Model.of(origin, mesh, kind(), section);
        }

        @Override
        public boolean hasThickness() {
            return false;
        }
    }
}
