package org.freematerial.method.fullspace;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.design.Domain;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.BlockMatrix;

/**
 * The Newton system on the driver. A vector holds x for each element in the order of the shards, then the free u of all
 * load cases, and then psi.
 *
 * <pre>
 * [ D   K'  F' ]
 * [ K   C   A  ]      F = A(u),  K = A(psi) + mu C_ux
 * [ F   A   0  ]
 * </pre>
 */
final class KktMatrix {
    final Domain domain;
    final BlockMatrix stiffness;
    final List<Blockwise> parts;

    /** C for each load case, over the free unknowns. */
    final List<BlockMatrix> curvatures;

    private final NodalTerms ofNodes;
    private final double mu;
    final int elements;
    final int length;

    /** D, with its shift. */
    double[] diagonal;

    KktMatrix(Domain domain, BlockMatrix stiffness, List<Blockwise> parts, NodalTerms ofNodes, double mu) {
        this.ofNodes = ofNodes;
        this.mu = mu;
        this.domain = domain;
        this.stiffness = stiffness;
        this.parts = parts;
        elements = domain.cells();
        length = domain.loads().length;
        diagonal = joined(Blockwise::curvature);
        Structure structure = domain.structure();
        curvatures = IntStream.range(0, structure.cases())
                .mapToObj(loadCase -> {
                    BlockMatrix nodal = BlockMatrix.zero(structure.nodalPattern(), structure.components());
                    IntStream.range(0, parts.size())
                            .forEach(shard -> domain.patches()
                                    .get(shard)
                                    .part(parts.get(shard).stateCurvature()[loadCase])
                                    .addTo(nodal));
                    ofNodes.addCurvature(mu, loadCase, nodal);
                    BlockMatrix free = structure.reduce(nodal);
                    free.setDiagonal(structure.layout(1).fixed(), 0);
                    return free;
                })
                .toList();
    }

    /** An array over all elements. */
    double[] joined(Function<Blockwise, double[]> array) {
        return parts.stream().map(array).flatMapToDouble(Arrays::stream).toArray();
    }

    /** The sum of each multiplier times its slack. */
    double slackness() {
        return parts.stream().mapToDouble(Blockwise::slackness).sum() + mu * ofNodes.slackness();
    }

    void shift(double by) {
        double[] convexity = joined(Blockwise::convexity);
        diagonal = joined(Blockwise::curvature);
        Arrays.setAll(diagonal, i -> diagonal[i] + by * convexity[i]);
    }

    /** The barrier's gradient by the free u. */
    double[] stateGradient() {
        double[] nodal = new double[length];
        IntStream.range(0, parts.size())
                .forEach(shard -> domain.patches()
                        .get(shard)
                        .addTo(nodal, parts.get(shard).stateGradient()));
        ofNodes.addGradient(mu, domain.vectors(), nodal);
        return domain.restrict(nodal);
    }

    /** F x or K x. */
    double[] forces(Function<Blockwise, double[]> block, double[] x) {
        double[] nodal = new double[length];
        visit(block, (element, unknown, entry) -> nodal[unknown] += entry * x[element]);
        return domain.restrict(nodal);
    }

    /** F'y or K'y. */
    double[] works(Function<Blockwise, double[]> block, double[] y) {
        double[] nodal = domain.expand(y);
        double[] works = new double[elements];
        visit(block, (element, unknown, entry) -> works[element] += entry * nodal[unknown]);
        return works;
    }

    private interface Entry {
        void accept(int element, int unknown, double entry);
    }

    private void visit(Function<Blockwise, double[]> block, Entry visitor) {
        int cases = domain.vectors().cases();
        int components = domain.vectors().components();
        for (int shard = 0, element = 0; shard < parts.size(); shard++) {
            Patch patch = domain.patches().get(shard);
            double[] entries = block.apply(parts.get(shard));
            for (int own = 0, at = 0; own < patch.size(); own++, element++) {
                for (int loadCase = 0; loadCase < cases; loadCase++) {
                    for (int k = patch.elementStart()[own]; k < patch.elementStart()[own + 1]; k++) {
                        for (int i = 0; i < components; i++) {
                            visitor.accept(
                                    element,
                                    (patch.nodes()[patch.connectivity()[k]] * cases + loadCase) * components + i,
                                    entries[at++]);
                        }
                    }
                }
            }
        }
    }

    /** Applies a function of the load case and its vector to each load case. */
    double[] eachCase(double[] y, BiFunction<Integer, double[], double[]> function) {
        double[] result = new double[length];
        for (int loadCase = 0; loadCase < curvatures.size(); loadCase++) {
            domain.vectors().insert(function.apply(loadCase, domain.vectors().extract(y, loadCase)), loadCase, result);
        }
        return result;
    }

    double[] timesStiffness(double[] y) {
        return eachCase(y, (loadCase, one) -> stiffness.times(one));
    }

    double[] timesCurvature(double[] y) {
        return eachCase(y, (loadCase, one) -> curvatures.get(loadCase).times(one));
    }

    double[] state(double[] vector) {
        return Arrays.copyOfRange(vector, elements, elements + length);
    }

    double[] adjoint(double[] vector) {
        return Arrays.copyOfRange(vector, elements + length, vector.length);
    }

    static double[] join(double[] x, double[] u, double[] psi) {
        return Stream.of(x, u, psi).flatMapToDouble(Arrays::stream).toArray();
    }

    /** x + factor y. */
    static double[] plus(double[] x, double factor, double[] y) {
        double[] sum = new double[x.length];
        Arrays.setAll(sum, i -> x[i] + factor * y[i]);
        return sum;
    }

    double[] times(double[] vector) {
        double[] u = state(vector);
        double[] psi = adjoint(vector);
        double[] x = plus(works(Blockwise::byAdjoint, u), 1, works(Blockwise::byState, psi));
        Arrays.setAll(x, i -> x[i] + diagonal[i] * vector[i]);
        return join(
                x,
                plus(plus(forces(Blockwise::byAdjoint, vector), 1, timesCurvature(u)), 1, timesStiffness(psi)),
                plus(forces(Blockwise::byState, vector), 1, timesStiffness(u)));
    }
}
