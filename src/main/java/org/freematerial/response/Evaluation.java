package org.freematerial.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.Design;
import org.freematerial.design.Domain;
import org.freematerial.design.Field;
import org.freematerial.engine.Shards;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Kinematics;
import org.freematerial.fem.assembly.MaterialShard;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.NodeLayout;

/** A design that has been brought to the driver, with its displacements and stresses. */
public final class Evaluation {
    private final Domain domain;
    private final Equilibrium.Response response;
    private final Design design;
    private final double[][] stresses;
    private final double[] maxStresses;

    private record Query(double[] displacements, int cases) {}

    private record Reply(double[] cells, FilledPatch.Stresses stresses) {}

    /** Fetches the design, by one job on shards of the domain's patches. */
    public Evaluation(
            Domain domain, String job, Shards<? extends MaterialShard> shards, Equilibrium.Response response) {
        this.domain = domain;
        this.response = response;
        Kinematics kinematics = domain.patches().get(0).kinematics();
        int elements = domain.structure().mesh().elements();
        int cells = elements * kinematics.layers();
        int n = kinematics.tensorSize();
        int cases = domain.vectors().cases();
        design = new Design(
                kinematics.layers(),
                new double[cells * (n * (n + 1) / 2)],
                new double[kinematics.components() == 6 ? 3 * cells : 0],
                new double[cells],
                new boolean[elements]);
        stresses = new double[cases][cells * n];
        maxStresses = new double[cases];

        double[] displacements = domain.expand(response.displacements());
        shards.collect(job, new Query(displacements, cases), Evaluation::reply, (reply, index) -> {
            Patch patch = domain.patches().get(index);
            domain.model().describe(new FilledPatch(patch, reply.cells), design);
            place(patch, reply.stresses);
        });
        for (FilledPatch passive : domain.passive()) {
            domain.model().describePassive(passive, design);
            place(passive.patch(), domain.model().passiveStresses(passive, displacements, cases));
            for (int element : passive.patch().elements()) {
                design.passive()[element] = true;
            }
        }
    }

    private static Reply reply(MaterialShard shard, Query query) {
        FilledPatch filled = shard.filled();
        return new Reply(filled.cells(), filled.stresses(query.displacements, query.cases));
    }

    private void place(Patch patch, FilledPatch.Stresses part) {
        for (int loadCase = 0; loadCase < stresses.length; loadCase++) {
            patch.placeByElement(part.mean()[loadCase], stresses[loadCase]);
            maxStresses[loadCase] = Math.max(maxStresses[loadCase], part.largest()[loadCase]);
        }
    }

    public Design design() {
        return design;
    }

    public Equilibrium.Response response() {
        return response;
    }

    /** The arrays that the design model adds to a result. */
    public List<Field> fields() {
        return domain.model().fields(domain, design, domain.expand(response.displacements()));
    }

    /** The sum of volume times amount over the design cells. */
    public double volume() {
        return design.volume(domain.structure().volumes());
    }

    /**
     * The results by load case.
     *
     * @param dual free displacements in all load cases, or none
     */
    public List<CaseResponse> cases(double[] weights, double[] dual) {
        Structure structure = domain.structure();
        CaseVectors vectors = domain.vectors();
        List<CaseResponse> cases = new ArrayList<>();
        for (int loadCase = 0; loadCase < vectors.cases(); loadCase++) {
            double[] nodal = structure.expand(vectors.extract(response.displacements(), loadCase), 1);
            cases.add(new CaseResponse(
                    structure.model().loadCases().get(loadCase).name(),
                    weights[loadCase],
                    response.compliances()[loadCase],
                    maxStresses[loadCase],
                    Arrays.copyOf(nodal, structure.mesh().nodes() * structure.components()),
                    dual.length == 0 ? dual : structure.expand(vectors.extract(dual, loadCase), 1),
                    stresses[loadCase],
                    imbalance(loadCase)));
        }
        return cases;
    }

    /** Internal forces have no resultant, so that of loads and reactions is the residual's work in a translation. */
    private double imbalance(int loadCase) {
        NodeLayout layout = domain.structure().layout(1);
        int components = layout.components();
        int motions = components == 2 ? 3 : 6;
        double[] residual = domain.vectors().extract(response.residual(), loadCase);
        double[] load = domain.vectors().extract(domain.loads(), loadCase);
        double[] resultant = new double[Math.min(components, 3)];
        double magnitudes = 0;
        for (int i = 0; i < residual.length; i++) {
            magnitudes += Math.abs(load[i]);
            for (int axis = 0; axis < resultant.length; axis++) {
                double global = i % components == axis ? 1 : 0;
                resultant[axis] += residual[i]
                        * (layout.rigidMotions().length == 0 ? global : layout.rigidMotions()[i * motions + axis]);
            }
        }
        return Math.sqrt(CaseVectors.dot(resultant, resultant)) / magnitudes;
    }
}
