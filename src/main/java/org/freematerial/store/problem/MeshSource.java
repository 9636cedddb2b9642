package org.freematerial.store.problem;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.freematerial.deck.Deck;
import org.freematerial.deck.Decks;
import org.freematerial.deck.abaqus.Dialect;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.io.Sources;
import org.freematerial.mesh.BoxMesh;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Voxels;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Key;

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

    static MeshSource of(Block mesh, NamedFiles files, DeckReader decks, Consumer<String> notes) {
        List<Key<?>> sources = new ArrayList<>(List.of(Keys.Mesh.FILE, Keys.Mesh.VOXELS));
        Keys.Mesh.GENERATORS.forEach(entry -> sources.add(entry.key()));
        if (sources.stream().filter(mesh::has).count() != 1) {
            throw mesh.error(
                    "needs exactly one source",
                    "Give one of " + sources.stream().map(Key::name).collect(Collectors.joining(", ")));
        }
        if (mesh.has(Keys.Mesh.DIALECT)
                && mesh.find(Keys.Mesh.FILE).filter(Decks::hasDialects).isEmpty()) {
            throw mesh.error(Keys.Mesh.DIALECT, "is only for an .inp deck", "Remove the key");
        }
        if (mesh.has(Keys.Mesh.FILE)) {
            return read(mesh, files, decks);
        }
        if (mesh.has(Keys.Mesh.SKIP)) {
            throw mesh.error(Keys.Mesh.SKIP, "is only for mesh.file", "Remove the key");
        }
        Origin origin = new Origin(files.problemPath(), 0);
        if (mesh.has(Keys.Mesh.VOXELS)) {
            Block shape = mesh.get(Keys.Mesh.VOXELS);
            Voxels voxels =
                    Voxels.fill(shape.place(), files.surface(shape, Keys.Voxels.FILE), shape.get(Keys.Voxels.SIZE));
            voxels.notes().forEach(note -> notes.accept("mesh.voxels: " + note + "."));
            Generator.Size size = new Generator.Size(voxels.nodes(), voxels.elements(), ElementType.HEX8, false, true);
            return new Generated(voxels::mesh, shape, size, origin);
        }
        Generator.Declared chosen = Keys.Mesh.GENERATORS.stream()
                .filter(entry -> mesh.has(entry.key()))
                .findFirst()
                .orElseThrow();
        Block shape = mesh.get(chosen.key());
        return new Generated(
                () -> chosen.generator().build(shape), shape, chosen.generator().size(shape), origin);
    }

    private static FromFile read(Block mesh, NamedFiles files, DeckReader decks) {
        String name = files.path(mesh, Keys.Mesh.FILE);
        if (!Decks.isDeck(name)) {
            throw mesh.error(
                    Keys.Mesh.FILE,
                    "is not named like a mesh or a deck",
                    Documents.isSurface(name)
                            ? "For an STL, write voxels: {file: NAME, size: EDGE} in its place"
                            : "Give a Gmsh (.msh), Abaqus or CalculiX (.inp), or Nastran (.bdf, .dat, .nas, .fem) file");
        }
        String path = files.load(mesh, Keys.Mesh.FILE);
        Set<String> skipped = Set.copyOf(mesh.find(Keys.Mesh.SKIP).orElse(List.of()));
        return new FromFile(decks.read(path, files.sources(), skipped, mesh.find(Keys.Mesh.DIALECT)));
    }

    /** The model less the elements of mesh.remove. */
    default Model trimmed(Block mesh, NamedFiles files) {
        Model whole = model();
        Regions regions = new Regions(whole.mesh(), files, mesh.has(Keys.Mesh.VOXELS));
        BitSet dropped = new BitSet();
        mesh.find(Keys.Mesh.REMOVE).orElse(List.of()).forEach(region -> dropped.or(regions.elements(region)));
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

    record FromFile(Deck deck) implements MeshSource {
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

    record Generated(Supplier<Mesh> builder, Block shape, Generator.Size size, Origin origin) implements MeshSource {
        @Override
        public Model.Kind kind() {
            if (size.type().dimension() == 3) {
                return Model.Kind.SOLID;
            }
            return size.curved() ? Model.Kind.SHELL : Model.Kind.PLANE;
        }

        @Override
        public Model model() {
            Mesh mesh = builder.get();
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
