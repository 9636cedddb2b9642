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
import org.freematerial.fem.assembly.Members;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.Vec;
import org.freematerial.linalg.small.Products;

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
        Kinematics kinematics = domain.kinematics();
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
            double[] elastic = structure.expand(vectors.extract(response.displacements(), loadCase), 1);
            double[] nodal = structure.absolute(loadCase, elastic);
            double[] inMembers = Members.stresses(structure, loadCase, elastic);
            double[] unbalanced = unbalanced(loadCase);
            cases.add(new CaseResponse(
                    structure.model().loadCases().get(loadCase).name(),
                    weights[loadCase],
                    response.compliances()[loadCase],
                    Arrays.stream(inMembers).reduce(maxStresses[loadCase], Math::max),
                    nodal,
                    dual.length == 0 ? dual : structure.expand(vectors.extract(dual, loadCase), 1),
                    stresses[loadCase],
                    Vec.length(unbalanced) / Math.max(Double.MIN_NORMAL, magnitude(loadCase)),
                    maxDisplacement(nodal),
                    reaction(loadCase, unbalanced),
                    inMembers));
        }
        return cases;
    }

    /**
     * The mass of this design, with all that keeps its own.
     *
     * @param unitMasses for each element, that of a unit of volume and amount
     */
    public double mass(double[] unitMasses) {
        double[] volumes = domain.structure().volumes().clone();
        Arrays.setAll(volumes, element -> volumes[element] * unitMasses[element]);
        return design.volume(volumes) + domain.structure().mass(element -> design.passive()[element]);
    }

    /** The same for one unit mass in all. */
    public double mass(double unitMass) {
        return unitMass * volume() + domain.structure().mass(element -> design.passive()[element]);
    }

    private double maxDisplacement(double[] nodal) {
        int components = domain.structure().components();
        double largest = 0;
        for (int at = 0; at < domain.structure().mesh().nodes() * components; at += components) {
            largest = Math.max(largest, Products.dot(Math.min(3, components), nodal, at, nodal, at));
        }
        return Math.sqrt(largest);
    }

    private double[] reaction(int loadCase, double[] unbalanced) {
        Structure structure = domain.structure();
        double[] load = structure.nodalLoad(loadCase);
        double[] reaction = unbalanced.clone();
        int components = structure.components();
        for (int at = 0; at < structure.mesh().nodes() * components; at += components) {
            Products.add(Math.min(3, components), -1, load, at, reaction, 0);
        }
        return reaction;
    }

    private double magnitude(int loadCase) {
        return Arrays.stream(domain.vectors().extract(response.loads(), loadCase))
                .map(Math::abs)
                .sum();
    }

    /** Internal forces have no resultant, so that of loads and reactions is the residual's work in a translation. */
    private double[] unbalanced(int loadCase) {
        NodeLayout layout = domain.structure().layout(1);
        int components = layout.components();
        int motions = components == 2 ? 3 : 6;
        double[] residual = domain.vectors().extract(response.residual(), loadCase);
        double[] resultant = new double[3];
        for (int i = 0; i < residual.length; i++) {
            for (int axis = 0; axis < Math.min(components, 3); axis++) {
                double global = i % components == axis ? 1 : 0;
                resultant[axis] += residual[i]
                        * (layout.rigidMotions().length == 0 ? global : layout.rigidMotions()[i * motions + axis]);
            }
        }
        return resultant;
    }

    /** The integral of the trace of the elasticity tensor over all elements. */
    public double stiffness() {
        int n = design.tensorSize();
        double[] volumes = domain.structure().volumes();
        double sum = 0;
        for (int cell = 0; cell < design.amount().length; cell++) {
            double trace = 0;
            for (int i = 0, at = cell * (n * (n + 1) / 2); i < n; at += n - i, i++) {
                trace += design.elasticity()[at];
            }
            sum += volumes[cell / design.layers()] * (design.shear().length > 0 ? design.amount()[cell] : trace);
        }
        return sum;
    }
}
