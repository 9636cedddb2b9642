package org.freematerial.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.freematerial.design.Field;
import org.freematerial.fem.Model;
import org.freematerial.fem.shell.ShellFrame;
import org.freematerial.geometry.Vec;
import org.freematerial.mesh.Mesh;
import org.freematerial.report.paint.ColourMap;
import org.freematerial.response.CaseResponse;

/** Lists what there is to show of a run. A solution's further fields are shown by their layout, whatever they mean. */
final class Plots {
    /** Void moves without resistance, so only nodes with this share of material set the scale of a shape. */
    private static final double LEAST_SHARE = 0.05;

    private final Scene scene;
    private final List<CaseResponse> cases;
    private final int layers;
    private final int cells;
    private final List<Plot> plots = new ArrayList<>();

    private Plots(Scene scene) {
        this.scene = scene;
        cases = scene.run.solution().cases();
        layers = scene.run.solution().design().layers();
        cells = scene.run.solution().design().amount().length;
    }

    static List<Plot> of(Scene scene) {
        Plots list = new Plots(scene);
        list.addMaterial();
        list.addResponses();
        scene.run.solution().fields().stream()
                .filter(field -> !field.name().startsWith(Field.DUAL_MODE))
                .forEach(list::addField);
        return list.plots;
    }

    private void addMaterial() {
        Scale scale = scene.amounts.scale();
        String amount = "Amount of material";
        String overall = layers > 1 ? amount + ", mean of the layers" : amount;
        plots.add(new Plot("Material", Plot.ANY_CASE, Amounts.ALL_LAYERS, overall, scale, new Plot.Amount()));
        for (int layer = 0; layer < layers; layer++) {
            int shown = layers > 1 ? layer : Amounts.ALL_LAYERS;
            if (layers > 1) {
                plots.add(new Plot("Material", Plot.ANY_CASE, shown, amount, scale, new Plot.Amount()));
            }
            String strokes = "Amount of material. The strokes follow its axes, and the longest is the stiffest";
            plots.add(new Plot("Directions", Plot.ANY_CASE, shown, strokes, scale, new Plot.Directions()));
            if (scene.run.structure().model().kind() == Model.Kind.SHELL) {
                int ofLayer = layer;
                plots.add(new Plot(
                        "Fibre angle",
                        Plot.ANY_CASE,
                        shown,
                        "Fibre angle in degrees, from the element's first axis",
                        new Scale(ColourMap.CYCLIC, -90, 90, false),
                        new Plot.OfElements(element -> fibreAngle(element, ofLayer))));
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
        for (int loadCase = 0; loadCase < cases.size(); loadCase++) {
            double[] stress = cases.get(loadCase).stress();
            addOfCells("Stress", loadCase, "Norm of the stress tensor", scalar(stress, stress.length / cells));
            addShape(
                    "Displacement",
                    loadCase,
                    cases.get(loadCase).displacement(),
                    scene.run.structure().components());
        }
    }

    /** A field whose name ends in that of a load case goes with that case. */
    private void addField(Field field) {
        int loadCase = IntStream.range(0, cases.size())
                .filter(index -> field.name().endsWith("_" + cases.get(index).name()))
                .boxed()
                .max(Comparator.comparingInt(index -> cases.get(index).name().length()))
                .orElse(Plot.ANY_CASE);
        int suffix =
                loadCase == Plot.ANY_CASE ? 0 : 1 + cases.get(loadCase).name().length();
        String quantity = Numbers.words(field.name().substring(0, field.name().length() - suffix));
        if (plots.stream().anyMatch(plot -> hides(plot, quantity, loadCase))) {
            addField(field, field.name(), Plot.ANY_CASE);
        } else {
            addField(field, quantity, loadCase);
        }
    }

    private static boolean hides(Plot plot, String quantity, int loadCase) {
        return plot.quantity().equals(quantity) && plot.loadCase() == loadCase;
    }

    private void addField(Field field, String quantity, int loadCase) {
        IntToDoubleFunction value = scalar(field.values(), field.components());
        String caption = field.components() > 1 ? quantity + ", norm" : quantity;
        if (!field.onNodes()) {
            addOfCells(quantity, loadCase, caption, value);
        } else if (field.components() == 3) {
            addShape(quantity, loadCase, field.values(), 3);
        } else {
            Scale scale =
                    Scale.of(ColourMap.MAGNITUDE, scene.run.structure().mesh().usedNodes(), value);
            plots.add(new Plot(quantity, loadCase, Amounts.ALL_LAYERS, caption, scale, new Plot.OfNodes(value)));
        }
    }

    private void addOfCells(String quantity, int loadCase, String caption, IntToDoubleFunction ofCell) {
        Scale scale = Scale.of(ColourMap.MAGNITUDE, cells, ofCell);
        IntToDoubleFunction extreme = element -> {
            double found = 0;
            for (int cell = element * layers; cell < (element + 1) * layers; cell++) {
                double value = ofCell.applyAsDouble(cell);
                found = Math.abs(value) > Math.abs(found) ? value : found;
            }
            return found;
        };
        String overall = layers > 1 ? caption + ", largest of the layers" : caption;
        plots.add(new Plot(quantity, loadCase, Amounts.ALL_LAYERS, overall, scale, new Plot.OfElements(extreme)));
        IntStream.range(0, layers > 1 ? layers : 0).forEach(layer -> {
            Plot.Content content = new Plot.OfElements(element -> ofCell.applyAsDouble(element * layers + layer));
            plots.add(new Plot(quantity, loadCase, layer, caption, scale, content));
        });
    }

    private void addShape(String quantity, int loadCase, double[] values, int components) {
        IntFunction<Vec> motion = node -> new Vec(
                values[components * node],
                values[components * node + 1],
                components > 2 ? values[components * node + 2] : 0);
        double[] shares = scene.amounts.atNodes();
        double largest = IntStream.range(0, shares.length)
                .filter(node -> shares[node] >= LEAST_SHARE)
                .mapToDouble(node -> motion.apply(node).length())
                .filter(length -> length > 0 && Double.isFinite(length))
                .max()
                .orElse(1);
        Scale scale = new Scale(ColourMap.MAGNITUDE, 0, largest, false);
        plots.add(
                new Plot(quantity, loadCase, Amounts.ALL_LAYERS, quantity + ", length", scale, new Plot.Shape(motion)));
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
