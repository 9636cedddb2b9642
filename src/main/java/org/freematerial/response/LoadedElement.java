package org.freematerial.response;

import java.util.Arrays;
import org.freematerial.fem.assembly.ElementView;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.InitialStrains;
import org.freematerial.fem.assembly.PointStresses;

/** One element of a patch at a time, with its material, and its elastic strains and stresses in each load case. */
public final class LoadedElement {
    /** A view of one load case. */
    public final ElementView view;

    public final PointStresses points;
    public final StressMeter meter;
    public final double[] material;
    public final double[][] strains;
    public final FilledPatch filled;
    public final StressRule rule;
    public final int layers;
    private final double[][] displacements;
    private final InitialStrains initial;
    private final double[] samples;
    private int element;
    private int sampledCase;

    /** Hears of a cell and load case that the meter has been turned to, and of the place of its first constraint. */
    public interface Visitor {
        void visit(int layer, int loadCase, int first);
    }

    public LoadedElement(FilledPatch filled, Deformation deformation) {
        this.filled = filled;
        rule = deformation.rule();
        displacements = deformation.displacements();
        layers = filled.patch().kinematics().layers();
        view = new ElementView(filled.patch(), 1);
        points = new PointStresses(filled.patch(), view.operator());
        initial = new InitialStrains(filled.patch(), view.operator());
        meter = new StressMeter(rule, points);
        material = view.newCells();
        strains = new double[displacements.length][view.newStrains().length];
        samples = view.newStrains();
    }

    /** Those of the whole patch. */
    public int constraints() {
        return filled.patch().cells() * strains.length * meter.count();
    }

    public int index() {
        return element;
    }

    public void select(int index) {
        element = index;
        sampledCase = -1;
        filled.select(view, index, material);
        points.select(index);
        for (int loadCase = 0; loadCase < strains.length; loadCase++) {
            view.strains(displacements[loadCase], strains[loadCase]);
            initial.subtract(index, loadCase, strains[loadCase], 0);
        }
    }

    /** The place of the first constraint of a cell and load case. */
    public int first(int layer, int loadCase) {
        return ((element * layers + layer) * strains.length + loadCase) * meter.count();
    }

    /** Turns the meter to a cell and load case. */
    public void measure(int layer, int loadCase) {
        if (rule.ofMaterial() && sampledCase != loadCase) {
            Arrays.fill(samples, 0);
            view.addStress(material, strains[loadCase], samples);
            sampledCase = loadCase;
        }
        meter.load(layer, rule.ofMaterial() ? samples : strains[loadCase], loadCase, material[0]);
    }

    /** Measures the whole patch, if the stress is limited. */
    public void forEachCell(Visitor visitor) {
        for (int index = 0; rule.applies() && index < filled.patch().size(); index++) {
            select(index);
            for (int loadCase = 0; loadCase < strains.length; loadCase++) {
                for (int layer = 0; layer < layers; layer++) {
                    measure(layer, loadCase);
                    visitor.visit(layer, loadCase, first(layer, loadCase));
                }
            }
        }
    }
}
