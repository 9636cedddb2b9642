package org.freematerial.store.problem;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.freematerial.deck.Deck;
import org.freematerial.deck.Decks;
import org.freematerial.design.Unserved;
import org.freematerial.diagnostics.InputException;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.fem.Structure;
import org.freematerial.io.Sources;
import org.freematerial.io.Storage;
import org.freematerial.mesh.Mesh;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.DisplacementLimit;
import org.freematerial.problem.Goal;
import org.freematerial.problem.MemoryModel;
import org.freematerial.problem.Method;
import org.freematerial.problem.Placement;
import org.freematerial.problem.PlyLimit;
import org.freematerial.problem.Problem;
import org.freematerial.problem.SolverSettings;
import org.freematerial.problem.Stability;
import org.freematerial.problem.StressLimit;
import org.freematerial.problem.WantedModes;
import org.freematerial.solve.linear.SolverKind;
import org.freematerial.store.yaml.Assignment;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Node.Mapping;
import org.freematerial.store.yaml.Types;
import org.freematerial.store.yaml.Value;
import org.freematerial.store.yaml.YamlWriter;
import org.jspecify.annotations.Nullable;

/** The one validator. It turns a {@link Specification} into a model, a structure or a problem, and refuses what cannot be used. */
public final class ProblemReader {
    private final Block file;
    private final Block design;
    private final NamedFiles files;
    private final MeshSource source;
    private final Model.Kind kind;
    private final String name;
    private final Consumer<String> notes;
    private Sections.@Nullable Assigned assigned;

    /** Checks every key, and reads the deck if there is one. A generated mesh is not yet built. */
    public ProblemReader(ProblemText input, Sources sources, Consumer<String> notes) {
        this(input, sources, notes, Decks::read);
    }

    /** For a model that is only described, and so may come from a deck with unsupported cards. */
    static ProblemReader describing(ProblemText input, Consumer<String> notes) {
        return new ProblemReader(input, new Sources(), notes, Decks::describe);
    }

    private ProblemReader(ProblemText input, Sources sources, Consumer<String> notes, MeshSource.DeckReader decks) {
        this.notes = notes;
        Specification stated = input.specification();
        stated.files().forEach(sources::provide);
        files = new NamedFiles(stated.path(), sources);
        Mapping document = stated.fields().thaw();
        String cases = Keys.LOAD_CASES.name();
        input.assignments().stream()
                .filter(change -> !change.concerns(cases))
                .forEach(change -> change.applyTo(document, Keys.FILE));
        Block early = checked(document);
        boolean plies = early.find(Keys.DESIGN)
                .flatMap(keys -> keys.find(Keys.Design.MODEL))
                .equals(Optional.of(DesignModel.PLIES));
        MeshSource given = MeshSource.of(early.get(Keys.MESH), files, decks, notes);
        source = plies && given instanceof MeshSource.FromFile read
                ? new MeshSource.FromFile(read.deck().withMaterialAxes())
                : given;
        deck().ifPresent(deck -> deck.notes().forEach(note -> notes.accept(note + ".")));
        // Load cases come last, since a change may name one of the deck's own.
        Runnable listOwnCases = () -> deck().ifPresent(
                        deck -> Documents.listOwnCases(document, deck.model().loadCases()));
        listOwnCases.run();
        for (Assignment change : input.assignments()) {
            if (change.concerns(cases)) {
                change.applyTo(document, Keys.FILE);
                listOwnCases.run();
            }
        }
        file = checked(document);
        file.get(Keys.FORMAT);
        files.loadAll(file);
        name = file.get(
                Keys.NAME, () -> Types.asText(Storage.name(input.path()).replaceFirst("(?<=.)\\.\\w+(\\.gz)?$", "")));
        design = file.block(Keys.DESIGN);
        kind = kind(source.kind(), design);
    }

    private static Block checked(Mapping document) {
        return Keys.FILE.read(new Value(document, ""));
    }

    private static Model.Kind kind(Model.Kind own, Block design) {
        DesignModel model =
                design.get(Keys.Design.MODEL, () -> own == Model.Kind.SHELL ? DesignModel.LAMINATE : DesignModel.FMO);
        boolean layered = model == DesignModel.LAMINATE || model == DesignModel.PLIES;
        if (layered && own == Model.Kind.SOLID) {
            throw design.error(
                    Keys.Design.MODEL,
                    Types.label(model) + " needs shell elements, but this mesh is solid",
                    "Use fmo, vts or density, or a two-dimensional mesh");
        }
        if (!layered && model != DesignModel.VTS && own == Model.Kind.SHELL) {
            throw design.error(
                    Keys.Design.MODEL,
                    Types.label(model) + " needs solid or plane elements, but this mesh is of shells",
                    "Use laminate, plies or vts");
        }
        return layered ? Model.Kind.SHELL : own;
    }

    public String name() {
        return name;
    }

    Optional<Deck> deck() {
        return source instanceof MeshSource.FromFile read ? Optional.of(read.deck()) : Optional.empty();
    }

    Model.Kind kind() {
        return kind;
    }

    MeshSource source() {
        return source;
    }

    Block file() {
        return file;
    }

    /** The needs of a run. Until a generated mesh is built, the elements that will be removed count too. */
    public MemoryModel memory(boolean optimizes) {
        return new Demands(file).addTo(memoryWithoutLimits(optimizes), optimizes);
    }

    private MemoryModel memoryWithoutLimits(boolean optimizes) {
        int variables = optimizes
                ? DesignSpaces.amounts(design)
                        .variables(
                                kind == Model.Kind.SOLID ? 3 : 2,
                                design.find(Keys.Design.ANGLES)
                                        .or(Keys.Design.ANGLES::fallback)
                                        .orElseThrow()
                                        .length)
                : 0;
        int cases = optimizes
                ? Math.max(1, file.find(Keys.LOAD_CASES).map(List::size).orElse(0))
                : 1;
        if (assigned == null && source instanceof MeshSource.Generated generated) {
            Generator.Size size = generated.size();
            return new MemoryModel(
                    size.nodes(),
                    size.elements(),
                    size.type().nodes(),
                    kind.components(),
                    cases,
                    variables,
                    size.congruent());
        }
        Mesh mesh = model().mesh();
        double nodesPerElement = (double) mesh.connectivity().length / Math.max(1, mesh.elements());
        return new MemoryModel(
                mesh.nodes(),
                mesh.elements(),
                nodesPerElement,
                kind.components(),
                cases,
                variables,
                mesh.grid().isPresent());
    }

    /** The model as it was described, which may lack supports, loads and materials. */
    public Model model() {
        return assigned().model();
    }

    private Sections.Assigned assigned() {
        if (assigned == null) {
            Model trimmed = source.trimmed(file.get(Keys.MESH), files);
            Regions regions = regions(trimmed);
            Sections.Assigned bare = new Sections(trimmed, regions, design, notes).assign(kind, source.hasThickness());
            Model weighted = new Loading(bare.model(), regions, notes).withMasses(file);
            assigned = new Sections.Assigned(new Loading(weighted, regions, notes).applyFrom(file), bare.passive());
        }
        return assigned;
    }

    private MemoryLimit.Places places() {
        return new MemoryLimit.Places(
                source instanceof MeshSource.Generated made ? made.shape().place() : file.origin(Keys.MESH),
                file.origin(Keys.LOAD_CASES),
                file.origin(file.has(Keys.CONSTRAINTS) ? Keys.CONSTRAINTS : Keys.MODES));
    }

    private Regions regions(Model model) {
        return new Regions(model.mesh(), files, file.get(Keys.MESH).has(Keys.Mesh.VOXELS));
    }

    private Structure structure(MemoryLimit limit, boolean optimizes) {
        Block mesh = file.get(Keys.MESH);
        boolean shrinks = mesh.has(Keys.Mesh.REMOVE) && limit.holdsMeshOf(memory(optimizes));
        if (shrinks) {
            model();
        }
        MemoryModel plain = memoryWithoutLimits(optimizes);
        limit.under(optimizes ? placement() : Placement.DRIVER, plain).require(plain, places(), Optional.empty());
        if (kind == Model.Kind.SHELL
                && !source.hasThickness()
                && Sections.thickness(design).isEmpty()) {
            if (design.get(Keys.Design.MODEL) == DesignModel.PLIES) {
                throw design.block(Keys.Design.BOUNDS)
                        .error(
                                Keys.Bounds.MAX,
                                "is missing, and the mesh has no thickness",
                                "Give the largest thickness");
            }
            throw design.error(Keys.Design.THICKNESS, "is missing, and a shell needs it", "Give a number above 0");
        }
        if (model().loadCases().isEmpty()) {
            throw file.error(
                    Keys.LOAD_CASES,
                    "is missing or empty, so nothing loads the model",
                    "Give supports and loadCases in a problem file, which may name a mesh as mesh.file");
        }
        return Structure.of(model());
    }

    /** The structure for an analysis, in which every element has a material. */
    public Structure analyzable(MemoryLimit limit) {
        Structure structure = structure(limit, false);
        limit.require(memory(false), places(), Optional.empty());
        for (Section section : structure.model().sections()) {
            if (!section.hasMaterial()) {
                throw new InputException(
                        section.origin(),
                        "an analysis needs a material, and there are elements without one",
                        "Give design.material, such as --set 'design.material={young: 210e9, poisson: 0.3}'");
            }
        }
        Magnitudes.requireAnalyzable(structure);
        new Cautions(file, notes).aboutAnalysis(structure.model());
        return structure;
    }

    public WantedModes modes() {
        return new Limits(file, model(), regions(model())).modes();
    }

    public SolverKind linearSolver() {
        return file.block(Keys.SOLVER).get(SolverKeys.LINEAR);
    }

    /** The one that is asked for, but the driver for a shell. */
    Placement placement() {
        return kind == Model.Kind.SHELL
                ? Placement.DRIVER
                : file.block(Keys.SOLVER).get(SolverKeys.PLACEMENT);
    }

    /** The problem, if there is the memory to solve it. */
    public Problem problem(MemoryLimit limit) {
        Block solver = file.block(Keys.SOLVER);
        boolean free = solver.get(SolverKeys.METHOD) == SolverKeys.Name.AUTO && !solver.has(SolverKeys.INNER);
        Problem problem = stored(limit);
        Magnitudes.requireSolvable(problem);
        Optional<String> obstacle = Placement.obstacle(problem);
        if (obstacle.isPresent() && problem.solver().placement() == Placement.EXECUTORS) {
            throw solver.error(
                    SolverKeys.PLACEMENT, "is executors, which does not serve " + obstacle.get(), "Use auto or driver");
        }
        MemoryModel lean = MemoryModel.of(problem);
        MemoryLimit placed = limit.under(
                obstacle.isPresent() ? Placement.DRIVER : problem.solver().placement(), lean);
        if (placed.placement() == Placement.EXECUTORS) {
            placed.require(lean, places(), Optional.empty());
            if (problem.solver().placement() == Placement.AUTO) {
                notes.accept("The driver cannot hold the matrix, so solver.placement is executors.");
            }
            return problem.withSolver(problem.solver().with(Placement.EXECUTORS));
        } else if (!problem.limited()) {
            limit.require(memoryWithoutLimits(true), places(), Optional.empty());
            return problem;
        }
        boolean factors = problem.solver()
                .method()
                .filter(method -> !(method instanceof Method.SequentialConvex))
                .isPresent();
        MemoryModel needs = factors ? MemoryModel.ofNewton(problem) : lean;
        Optional<String> firstOrder = Methods.firstOrder(problem);
        if (factors && free && firstOrder.isPresent() && !limit.holds(needs) && limit.holds(lean)) {
            notes.accept(
                    "The factor of augmented-lagrangian does not fit the heap, so the method is sequential-convex.");
            solver.remove(SolverKeys.INNER);
            solver.put(SolverKeys.METHOD, SolverKeys.Name.SEQUENTIAL_CONVEX);
            return problem.withSolver(new Methods(
                            solver,
                            problem.design(),
                            problem.goal(),
                            problem.stress(),
                            true,
                            !problem.displacement().isEmpty())
                    .settings());
        }
        limit.require(needs, places(), firstOrder);
        return problem;
    }

    /** The problem of a result, which needs no memory for a method. */
    public Problem stored(MemoryLimit limit) {
        if (deck().filter(deck -> deck.model().mesh().elements() == 0).isPresent()) {
            throw new InputException(
                    source.model().origin(),
                    "there is nothing to design: the model has only beams, rods or springs, which keep their sections",
                    "Use analyze, or give the model plane, shell or solid elements");
        }
        Structure structure = structure(limit, true);
        Model model = structure.model();
        DesignSpace space =
                new DesignSpaces(file, model, regions(model), assigned().passive()).read(deck().isPresent());
        Limits limits = new Limits(file, model, regions(model));
        Optional<StressLimit> stress = limits.stress(space.model());
        Optional<Stability> stability = limits.stability(space);
        List<DisplacementLimit> displacement = limits.displacement();
        Optional<PlyLimit> plyFailure = limits.plyFailure(space.model());
        boolean bounded = stress.filter(given -> given.relative() == 0).isPresent()
                || stability.isPresent()
                || !displacement.isEmpty()
                || plyFailure.isPresent();
        Goal goal = new Objectives(file.block(Keys.OPTIMIZE), model, notes).goal(space, bounded);
        SolverSettings settings = new Methods(
                        file.block(Keys.SOLVER), space, goal, stress, stability.isPresent(), !displacement.isEmpty())
                .settings();
        double massDensity = design.find(Keys.Design.MASS_DENSITY).orElse(0.0);
        Problem problem = new Problem(
                name, structure, space, goal, settings, stress, stability, displacement, plyFailure, massDensity);
        requireMasses(problem);
        Unserved.refuse(problem);
        Combinations.refuse(file, problem);
        new Cautions(file, notes).aboutOptimization(problem);
        boolean oneDensity = space.plies().isEmpty() && !space.model().isDiscrete();
        return stability
                .filter(given -> oneDensity && given.vibrationEigenvalue() > 0)
                .map(given -> problem.withMassDensity(design.get(Keys.Design.MASS_DENSITY, given::massDensity)))
                .orElse(problem);
    }

    private void requireMasses(Problem problem) {
        boolean weighs = problem.goal() instanceof Goal.MinVolume lightest && lightest.mass();
        if (!weighs) {
            return;
        }
        double[] masses = problem.unitMasses();
        boolean[] passive = problem.design().passive();
        if (IntStream.range(0, masses.length).anyMatch(element -> !passive[element] && masses[element] == 0)) {
            String cause = "needs the mass of the material, and there are elements without a density";
            String remedy = problem.design().plies().isPresent()
                    ? "Give design.ply with its density"
                    : "Give design.material with young, poisson and density"
                            + (design.has(Keys.Design.MATERIALS) ? ", and a density in each of design.materials" : "");
            throw file.block(Keys.OPTIMIZE).error(Keys.Optimize.MINIMIZE, cause, remedy);
        }
    }

    /**
     * The problem file, with every default that was used so far.
     *
     * @param copies the folder, beside the new file, that holds {@link Sources#copies}
     */
    public String yaml(String copies) {
        Block copy = checked((Mapping) Keys.FILE.write(file));
        files.nameCopies(copy, copies);
        return YamlWriter.document(Keys.FILE.write(copy));
    }
}
