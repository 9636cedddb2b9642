package org.freematerial.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.freematerial.design.Field;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.fem.shell.ShellFrame;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Mesh;
import org.freematerial.report.Plot.Variant;
import org.freematerial.report.paint.ColourMap;
import org.freematerial.response.CaseResponse;

/** Lists what there is to show of a run. A solution's further fields are shown by their layout and their names' form. */
final class Plots {
    /** Void moves without resistance, so only nodes with this share of material count as material. */
    private static final double LEAST_SHARE = 0.05;

    private final Scene scene;
    private final List<CaseResponse> cases;
    private final List<String> caseNames;
    private final List<Variant> variants;
    private final int layers;
    private final int cells;
    private final List<Plot> plots = new ArrayList<>();

    private Plots(Scene scene) {
        this.scene = scene;
        cases = scene.run.solution().cases();
        caseNames = cases.stream().map(CaseResponse::name).toList();
        variants = scene.layers.variants();
        layers = scene.layers.count();
        cells = scene.run.solution().design().amount().length;
    }

    static List<Plot> of(Scene scene) {
        Plots list = new Plots(scene);
        scene.book.ifPresent(book -> {
            list.plots.add(book.zones());
            list.plots.addAll(book.outlines());
        });
        list.addMaterial();
        list.addResponses();
        scene.run.solution().fields().stream()
                .filter(field -> !field.name().startsWith(Field.DUAL_MODE) && field.values().length > 0)
                .filter(field -> scene.book.isEmpty() || !Book.holds(field.name()))
                .forEach(list::addField);
        return list.plots;
    }

    private void addMaterial() {
        if (scene.amounts.arePart() || cells == 0) {
            String name = cells == 0 ? "Model" : "Part";
            plots.add(new Plot(
                    name,
                    Plot.ANY_CASE,
                    Variant.ONLY,
                    "The " + name.toLowerCase(Locale.ROOT),
                    Scale.KINDS,
                    new Plot.Kinds(element -> 1, List.of())));
            return;
        }
        Scale scale = scene.amounts.scale();
        // A multiple of a given material, or a stack of plies, has no direction that the design chose.
        boolean directed = !scene.amounts.areGauges()
                && scene.run
                        .problem()
                        .filter(problem -> problem.design().model().scalesBaseTensor())
                        .isEmpty();
        boolean shell = scene.run.structure().model().kind() == Model.Kind.SHELL;
        boolean thicknessVaries = shell && !scene.amounts.areGauges() && scene.layers.varies();
        for (Variant variant : variants) {
            boolean several = layers > 1 && variant.layer() == AmountScale.ALL_LAYERS;
            String amount = scene.amounts.caption() + (several ? ", mean of the layers" : "");
            plots.add(new Plot(
                    scene.amounts.areGauges() ? "Thickness" : "Material",
                    Plot.ANY_CASE,
                    variant,
                    amount,
                    scale,
                    new Plot.Amount()));
            if (thicknessVaries) {
                IntToDoubleFunction thickness = element -> scene.layers.thickness(element, variant.layer());
                Scale ofThickness = Scale.upTo(ColourMap.AMOUNT, Scale.peak(cells / layers, thickness));
                plots.add(new Plot(
                        "Thickness", Plot.ANY_CASE, variant, "Thickness", ofThickness, new Plot.OfElements(thickness)));
            }
            if (several || !directed) {
                continue;
            }
            String strokes = "Amount of material. The strokes follow its axes, and the longest is the stiffest";
            plots.add(new Plot("Directions", Plot.ANY_CASE, variant, strokes, scale, new Plot.Directions()));
            if (shell) {
                plots.add(new Plot(
                        "Fibre angle",
                        Plot.ANY_CASE,
                        variant,
                        "Fibre angle in degrees, from the element's first axis",
                        new Scale(ColourMap.CYCLIC, -90, 90, false),
                        new Plot.OfElements(element -> fibreAngle(element, Math.max(0, variant.layer())))));
            }
        }
    }

    private double fibreAngle(int element, int layer) {
        Mesh mesh = scene.run.structure().mesh();
        double[] xyz = new double[3 * mesh.type(element).nodes()];
        mesh.gather(element, xyz);
        double[] frame = ShellFrame.of(mesh.type(element), xyz);
        Vec fibre = scene.materialAxes(element, layer).get(0);
        return Math.toDegrees(Math.atan(fibre.dot(Vec.at(frame, 1)) / fibre.dot(Vec.at(frame, 0))));
    }

    private void addResponses() {
        int components = scene.run.structure().components();
        for (int loadCase : scene.shownCases()) {
            addStress(loadCase, stress(loadCase), cases.get(loadCase).memberStress());
            addVonMises(loadCase, () -> vonMises(loadCase));
            IntFunction<Vec> motion = motion(cases.get(loadCase).displacement(), components);
            addShape("Displacement", loadCase, Variant.ONLY, "Length of the displacement", motion);
        }
        if (cases.size() > 1) {
            double[] stress = envelope(cells, this::stress);
            double[] inMembers = envelope(
                    cases.get(0).memberStress().length,
                    loadCase -> member -> cases.get(loadCase).memberStress()[member]);
            addStress(Plot.ENVELOPE, cell -> stress[cell], inMembers);
            addVonMises(Plot.ENVELOPE, () -> {
                double[] largest = envelope(cells, this::vonMises);
                return cell -> largest[cell];
            });
            double[] length = envelope(scene.run.structure().mesh().nodes(), loadCase -> {
                IntFunction<Vec> motion = motion(cases.get(loadCase).displacement(), components);
                return node -> motion.apply(node).length();
            });
            plots.add(new Plot(
                    "Displacement",
                    Plot.ENVELOPE,
                    Variant.ONLY,
                    "Length of the displacement",
                    scaleOfMotion(node -> length[node]),
                    new Plot.OfNodes(node -> length[node])));
        }
    }

    private void addStress(int loadCase, IntToDoubleFunction ofCell, double[] ofMembers) {
        if (cells + ofMembers.length == 0) {
            return;
        }
        String caption = cells == 0
                ? "Largest stress in each member"
                : "Norm of the element's mean stress tensor"
                        + (ofMembers.length > 0 ? "; in a member, its largest stress" : "");
        IntToDoubleFunction there = outsideVoid(ofCell);
        Scale scale = Scale.of(
                ColourMap.MAGNITUDE,
                cells + ofMembers.length,
                at -> at < cells ? there.applyAsDouble(at) : ofMembers[at - cells]);
        addOfCells("Stress", loadCase, caption, there, ofMembers, scale);
    }

    /** Not in plane strain, where a result lacks the stress across the plane, nor in shells, which peak on their faces. */
    private void addVonMises(int loadCase, Supplier<IntToDoubleFunction> ofCell) {
        Model model = scene.run.structure().model();
        if (cells > 0
                && model.kind() != Model.Kind.SHELL
                && model.sections().stream()
                        .noneMatch(section -> section instanceof Section.Continuum plane && plane.planeStrain())) {
            IntToDoubleFunction there = outsideVoid(ofCell.get());
            addOfCells(
                    "Von Mises",
                    loadCase,
                    "Von Mises measure of the element's mean stress",
                    there,
                    new double[0],
                    Scale.of(ColourMap.MAGNITUDE, cells, there));
        }
    }

    /** In Mandel notation, its square is 3/2 of the norm's, less half of the trace's. */
    private IntToDoubleFunction vonMises(int loadCase) {
        double[] stress = cases.get(loadCase).stress();
        int components = stress.length / cells;
        IntToDoubleFunction norm = stress(loadCase);
        return cell -> {
            int at = components * cell;
            double trace = stress[at] + stress[at + 1] + (components == 6 ? stress[at + 2] : 0);
            double size = norm.applyAsDouble(cell);
            return Math.sqrt(Math.max(0, 1.5 * size * size - 0.5 * trace * trace));
        };
    }

    private IntToDoubleFunction outsideVoid(IntToDoubleFunction ofCell) {
        return cell -> scene.amounts.isThere(cell / layers) ? ofCell.applyAsDouble(cell) : 0;
    }

    private IntToDoubleFunction stress(int loadCase) {
        double[] stress = cases.get(loadCase).stress();
        return scalar(stress, stress.length / Math.max(1, cells));
    }

    private double[] envelope(int places, IntFunction<IntToDoubleFunction> ofCase) {
        double[] largest = new double[places];
        IntStream.range(0, cases.size())
                .mapToObj(ofCase)
                .forEach(value -> Arrays.setAll(largest, at -> Math.max(largest[at], value.applyAsDouble(at))));
        return largest;
    }

    /** A field whose name ends in that of a load case goes with that case. */
    private void addField(Field field) {
        Name name = Name.of(field.name());
        int loadCase = name.loadCase(caseNames);
        if (loadCase != Plot.ANY_CASE && !scene.shownCases().contains(loadCase)) {
            return;
        }
        if (field.onNodes() && field.components() == 3 && name.number() > 0) {
            String mode = "Mode " + name.number() + Figures.ofMode(scene.run.solution(), name);
            Variant variant = new Variant("Mode", mode, AmountScale.ALL_LAYERS);
            addShape(name.words(), loadCase, variant, "Shape of the mode, of no set size", motion(field.values(), 3));
            return;
        }
        String label = loadCase == Plot.ANY_CASE ? name.label() : new Name(name.stem(), name.number(), "").label();
        boolean taken = plots.stream().anyMatch(plot -> plot.quantity().equals(label) && plot.loadCase() == loadCase);
        String quantity = taken ? field.name() : label;
        IntToDoubleFunction value = scalar(field.values(), field.components());
        String caption = field.components() > 1 ? quantity + ", norm" : quantity;
        if (field.onNodes() && field.components() == 3) {
            addShape(quantity, loadCase, Variant.ONLY, quantity + ", length", motion(field.values(), 3));
        } else if (field.onNodes()) {
            int nodes = field.values().length / field.components();
            Scale scale = scale(name, nodes, value);
            plots.add(new Plot(quantity, loadCase, Variant.ONLY, caption, scale, new Plot.OfNodes(value)));
        } else if (name.stem().endsWith("Active")) {
            IntToDoubleFunction any = extreme(value);
            Plot.Content kinds = new Plot.Kinds(
                    element -> any.applyAsDouble(element) > 0 ? 1 : 0, List.of("below it", "at the limit"));
            plots.add(new Plot(quantity, loadCase, Variant.ONLY, quantity, Scale.KINDS, kinds));
        } else {
            String ratio = name.stem().replace("WithoutLimit", "");
            String text = ratio.equals(name.stem())
                    ? caption
                    : Name.of(ratio).words() + ", in the design that ignores the limit, drawn on this one";
            IntToDoubleFunction there = outsideVoid(value);
            addOfCells(quantity, loadCase, text, there, new double[0], scale(name, cells, there));
        }
    }

    /** All ratios to a limit have one scale, so that designs can be compared by their colours. */
    private static Scale scale(Name name, int count, IntToDoubleFunction value) {
        return name.stem().matches(".+Ratio(WithoutLimit)?")
                ? Scale.ofRatios(Scale.peak(count, value))
                : Scale.of(ColourMap.MAGNITUDE, count, value);
    }

    private void addOfCells(
            String quantity,
            int loadCase,
            String caption,
            IntToDoubleFunction ofCell,
            double[] ofMembers,
            Scale scale) {
        for (Variant variant : variants) {
            int layer = variant.layer();
            boolean all = layer == AmountScale.ALL_LAYERS;
            IntToDoubleFunction value =
                    all ? extreme(ofCell) : element -> ofCell.applyAsDouble(element * layers + layer);
            String text = all && layers > 1 ? caption + ", largest of the layers" : caption;
            plots.add(new Plot(quantity, loadCase, variant, text, scale, new Plot.OfElements(value, ofMembers)));
        }
    }

    /** For each element, the value of the largest magnitude in its layers. */
    private IntToDoubleFunction extreme(IntToDoubleFunction ofCell) {
        return element -> {
            double found = 0;
            for (int cell = element * layers; cell < (element + 1) * layers; cell++) {
                double value = ofCell.applyAsDouble(cell);
                found = Math.abs(value) > Math.abs(found) ? value : found;
            }
            return found;
        };
    }

    private void addShape(String quantity, int loadCase, Variant variant, String caption, IntFunction<Vec> motion) {
        Scale scale = scaleOfMotion(node -> motion.apply(node).length());
        plots.add(new Plot(quantity, loadCase, variant, caption, scale, new Plot.Shape(motion)));
    }

    /** Up to the largest motion, unless that is of void and would leave few colours for the material. */
    private Scale scaleOfMotion(IntToDoubleFunction length) {
        double[] shares = scene.amounts.atNodes();
        double peak = Scale.peak(shares.length, node -> scene.isDrawn(node) ? length.applyAsDouble(node) : 0);
        double ofMaterial = Math.max(
                Scale.peak(
                        shares.length,
                        node -> scene.isDrawn(node) && shares[node] >= LEAST_SHARE ? length.applyAsDouble(node) : 0),
                Arrays.stream(scene.members.nodes()).mapToDouble(length).max().orElse(0));
        return Scale.clipped(ColourMap.MAGNITUDE, ofMaterial, peak, false);
    }

    private static IntFunction<Vec> motion(double[] values, int components) {
        return node -> new Vec(
                values[components * node],
                values[components * node + 1],
                components > 2 ? values[components * node + 2] : 0);
    }

    /** The value itself where there is one component, and otherwise the Euclidean norm. */
    private static IntToDoubleFunction scalar(double[] values, int components) {
        if (components == 1) {
            return index -> values[index];
        }
        return index -> {
            double sum = 0;
            for (int at = components * index; at < components * (index + 1); at++) {
                sum += values[at] * values[at];
            }
            return Math.sqrt(sum);
        };
    }
}
