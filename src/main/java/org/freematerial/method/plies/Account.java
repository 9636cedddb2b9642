package org.freematerial.method.plies;

import java.util.List;
import java.util.Map;
import org.freematerial.design.Design;
import org.freematerial.design.Field;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.small.Products;
import org.freematerial.problem.Goal;
import org.freematerial.response.CaseResponse;
import org.freematerial.response.Evaluation;

/**
 * All that a result says of a real shell, from one analysis of its plies. Tensors and stresses are means through the
 * thickness, and the amount is the thickness.
 */
final class Account {
    private final BookTrial trial;
    private final Margins margins;
    private final Model model;
    private final Evaluation byPly;

    Account(Shell shell, Laminate[] laid, Workers workers) {
        trial = new BookTrial(shell, laid, BookTrial.Care.RESULT, workers);
        margins = new Margins(trial, 0);
        model = trial.structure().model();
        byPly = trial.evaluation();
        if (trial.structure().mass() > 0) {
            figures().put("mass", trial.structure().mass());
        }
    }

    /** Where the least mass is sought, adds the mass that a lower bound on the volume fraction stands for. */
    void addBound(double fraction) {
        Shell shell = trial.shell();
        if (shell.problem().goal() instanceof Goal.MinVolume lightest && lightest.mass()) {
            double full =
                    shell.material().massDensity() * shell.problem().design().max() * shell.area();
            figures()
                    .put("massLowerBound", trial.structure().mass() - full * (shell.fraction(trial.laid()) - fraction));
        }
    }

    BookTrial trial() {
        return trial;
    }

    Margins margins() {
        return margins;
    }

    Map<String, Double> figures() {
        return margins.findings().figures();
    }

    List<Field> fields() {
        return margins.findings().fields();
    }

    Design design() {
        Shell shell = trial.shell();
        double[] thicknesses = new double[model.mesh().elements()];
        for (int element = 0; element < thicknesses.length; element++) {
            thicknesses[element] = model.section(element).thickness();
        }
        return new Design(
                1,
                mean(byPly.design().elasticity()),
                mean(byPly.design().shear()),
                thicknesses,
                shell.problem().design().passive());
    }

    /**
     * The results by load case.
     *
     * @param dual free displacements in all load cases
     */
    List<CaseResponse> cases(double[] weights, double[] dual) {
        return byPly.cases(weights, dual).stream()
                .map(own -> new CaseResponse(
                        own.name(),
                        own.weight(),
                        own.compliance(),
                        own.maxStress(),
                        own.displacement(),
                        own.dual(),
                        mean(own.stress()),
                        own.imbalance(),
                        own.maxDisplacement(),
                        own.reaction(),
                        own.memberStress()))
                .toList();
    }

    private double[] mean(double[] ofPlies) {
        int layers = byPly.design().layers();
        int elements = model.mesh().elements();
        int width = ofPlies.length / (layers * elements);
        double[] mean = new double[width * elements];
        for (int element = 0; element < elements; element++) {
            Section.Shell section = (Section.Shell) model.section(element);
            for (int ply = 0; ply < section.plies().size(); ply++) {
                double share = section.plies().get(ply).thickness() / section.thickness();
                Products.add(width, share, ofPlies, (element * layers + ply) * width, mean, element * width);
            }
        }
        return mean;
    }
}
