package org.freematerial.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.freematerial.fem.Section;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Kinematics;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.fem.shell.Directors;
import org.freematerial.fem.shell.Drilling;
import org.freematerial.fem.shell.Layup;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.small.Square;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.problem.DesignSpace;

/** The model {@code laminate}: a cell is a layer of a shell element, with the two blocks of a {@link Layup}. */
final class Laminated implements CellModel {
    private final Structure structure;
    private final double[] directors;

    /** One for each section. */
    private final List<Layup> layups;

    /** The most that the layers of a design element can hold together. */
    private final ToDoubleFunction<Section.Shell> fullAmount;

    private Laminated(
            Structure structure, Function<Section.Shell, Layup> layup, ToDoubleFunction<Section.Shell> fullAmount) {
        this.structure = structure;
        this.fullAmount = fullAmount;
        directors = Directors.of(structure.mesh());
        layups = sections(structure).stream().map(layup).toList();
    }

    static Laminated of(Structure structure, DesignSpace space) {
        double[] fractions = space.layerFractions();
        return new Laminated(
                structure, section -> Layup.ofFractions(section, fractions), section -> fractions.length * space.max());
    }

    /** One layer, whose design elements hold at most the given amount. */
    static Laminated inOneLayer(Structure structure, ToDoubleFunction<Section.Shell> fullAmount) {
        return new Laminated(structure, section -> Layup.ofFractions(section, new double[] {1}), fullAmount);
    }

    /** A layer for each ply of the section that has most. */
    static Laminated ofPlies(Structure structure) {
        int layers = sections(structure).stream()
                .mapToInt(section -> section.plies().size())
                .reduce(1, Math::max);
        return new Laminated(structure, section -> Layup.ofPlies(section, layers), Laminated::membraneAmount);
    }

    private static List<Section.Shell> sections(Structure structure) {
        return structure.model().sections().stream()
                .map(Section.Shell.class::cast)
                .toList();
    }

    /** Without the shear moduli, which a deck may make huge to model a thin plate. */
    private static double membraneAmount(Section.Shell section) {
        return section.plies().stream()
                .mapToDouble(
                        ply -> ply.thickness() * Square.trace(3, ply.material().tensor(), 0))
                .sum();
    }

    private Section.Shell section(int element) {
        return (Section.Shell) structure.model().section(element);
    }

    private Layup layup(int element) {
        return layups.get(structure.model().sectionOf()[element]);
    }

    @Override
    public int layers() {
        return layups.get(0).layers();
    }

    @Override
    public Kinematics.Laminate kinematics(int[] elements) {
        int[] start = structure.mesh().elementStart();
        double[] own = Arrays.stream(elements)
                .mapToObj(element -> Arrays.stream(directors, 3 * start[element], 3 * start[element + 1]))
                .flatMapToDouble(Function.identity())
                .toArray();
        int[] sectionOf = Arrays.stream(elements)
                .map(element -> structure.model().sectionOf()[element])
                .toArray();
        int[] used = Arrays.stream(sectionOf).sorted().distinct().toArray();
        Arrays.setAll(sectionOf, e -> Arrays.binarySearch(used, sectionOf[e]));
        return new Kinematics.Laminate(Arrays.stream(used).mapToObj(layups::get).toList(), sectionOf, own);
    }

    @Override
    public Optional<BlockMatrix> constantStiffness(boolean[] passive) {
        return Optional.of(drilling(passive).stiffness());
    }

    @Override
    public void constantRoots(boolean[] passive, ObjIntConsumer<double[]> root) {
        drilling(passive).roots(root);
    }

    @Override
    public double[] load(Structure loaded, int loadCase) {
        return new Drilling(loaded, directors, element -> 1).load(loadCase);
    }

    private Drilling drilling(boolean[] passive) {
        return new Drilling(
                structure,
                directors,
                element -> passive[element]
                        ? membraneAmount(section(element))
                        : fullAmount.applyAsDouble(section(element)));
    }

    @Override
    public FilledPatch own(Patch patch) {
        Mesh mesh = structure.mesh();
        double[] cells = new double[patch.cells() * Layup.ENTRIES];
        double[] xyz = new double[3 * ElementType.MAX_NODES];
        for (int e = 0; e < patch.size(); e++) {
            int element = patch.elements()[e];
            mesh.gather(element, xyz);
            layup(element).addPlies(section(element), mesh.type(element), xyz, cells, e * layers() * Layup.ENTRIES);
        }
        return new FilledPatch(patch, cells);
    }

    @Override
    public FilledPatch fill(Patch patch, Design design) {
        int layers = layers();
        double[] cells = new double[patch.cells() * Layup.ENTRIES];
        for (int i = 0; i < patch.cells(); i++) {
            int element = patch.elements()[i / layers];
            int cell = element * layers + i % layers;
            double thickness = layup(element).thickness(i % layers);
            Square.unpack(3, thickness, design.elasticity(), 6 * cell, cells, i * Layup.ENTRIES);
            Square.unpack(2, thickness / 2, design.shear(), 3 * cell, cells, i * Layup.ENTRIES + 9);
        }
        return new FilledPatch(patch, cells);
    }

    @Override
    public void describe(FilledPatch filled, Design design) {
        int layers = layers();
        double[] cells = filled.cells();
        for (int i = 0, at = 0; at < cells.length; i++, at += Layup.ENTRIES) {
            int element = filled.patch().elements()[i / layers];
            int cell = element * layers + i % layers;
            double thickness = layup(element).thickness(i % layers);
            double scale = thickness > 0 ? 1 / thickness : 0;
            Square.pack(3, scale, cells, at, design.elasticity(), 6 * cell);
            Square.pack(2, 2 * scale, cells, at + 9, design.shear(), 3 * cell);
            design.amount()[cell] = Square.trace(3, cells, at) + Square.trace(2, cells, at + 9);
        }
    }

    @Override
    public void describePassive(FilledPatch filled, Design design) {
        describe(inOwnLayers(filled), design);
    }

    @Override
    public FilledPatch.Stresses passiveStresses(FilledPatch filled, double[] displacements, int cases) {
        return new FilledPatch.Stresses(
                inOwnLayers(filled).stresses(displacements, cases).mean(),
                filled.stresses(displacements, cases).largest());
    }

    /** The stress on both faces of each layer. A layer's mean says nothing of its own bending. */
    @Override
    public List<Field> fields(Domain domain, Design design, double[] displacements) {
        List<Patch> patches = Stream.concat(
                        domain.patches().stream(), domain.passive().stream().map(FilledPatch::patch))
                .toList();
        List<Field> fields = new ArrayList<>();
        for (boolean top : new boolean[] {false, true}) {
            double[][] stresses = new double[structure.cases()][3 * design.amount().length];
            for (Patch patch : patches) {
                Patch face = patch.with(kinematics(patch.elements()).onFace(top));
                double[][] part = fill(face, design)
                        .stresses(displacements, stresses.length)
                        .mean();
                for (int loadCase = 0; loadCase < stresses.length; loadCase++) {
                    patch.placeByElement(part[loadCase], stresses[loadCase]);
                }
            }
            for (int loadCase = 0; loadCase < stresses.length; loadCase++) {
                String name = structure.model().loadCases().get(loadCase).name();
                fields.add(
                        new Field((top ? Field.TOP_STRESS : Field.BOTTOM_STRESS) + name, false, 3, stresses[loadCase]));
            }
        }
        return fields;
    }

    /** Passive elements act through their plies, and are shown with the mean of those in each layer of the design. */
    private FilledPatch inOwnLayers(FilledPatch plies) {
        return own(plies.patch().with(kinematics(plies.patch().elements())));
    }
}
