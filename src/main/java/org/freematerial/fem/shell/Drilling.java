package org.freematerial.fem.shell;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import org.freematerial.fem.Member;
import org.freematerial.fem.Structure;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.Vec;
import org.freematerial.linalg.small.Products;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;

/** The {@link DrillingTies} of all the elements of a structure. */
public final class Drilling {
    private final Structure structure;
    private final double[] directors;
    private final IntToDoubleFunction amount;

    /**
     * The drilling stiffness of a structure.
     *
     * @param amount of each element when it is stiffest, summed over its layers
     */
    public Drilling(Structure structure, double[] directors, IntToDoubleFunction amount) {
        this.structure = structure;
        this.directors = directors;
        this.amount = amount;
    }

    /** Gives each element in turn its rows r, over its nodes' unknowns, of which the stiffness is the sum of r r'. */
    public void roots(ObjIntConsumer<double[]> root) {
        forEachTie((element, tied, row) -> root.accept(row, element));
    }

    /** Hears of one node of an element with the row of its tie. */
    private interface TieVisitor {
        void visit(int element, int tied, double[] row);
    }

    private void forEachTie(TieVisitor visitor) {
        Mesh mesh = structure.mesh();
        double[] areas = structure.volumes();
        double[] xyz = new double[3 * Scheme.MAX_NODES];
        DrillingTies ties = new DrillingTies();
        for (int element = 0; element < mesh.elements(); element++) {
            ElementType type = mesh.type(element);
            mesh.gather(element, xyz);
            ties.place(type, xyz, structure.thickness(element), areas[element], amount.applyAsDouble(element));
            for (int tied = 0; tied < type.nodes(); tied++) {
                double[] row = ties.row(tied, directors, mesh.elementStart()[element] + tied);

                visitor.visit(element, tied, row);
            }
        }
    }

    /** The matrix, on the structure's nodal pattern. */
    public BlockMatrix stiffness() {
        Mesh mesh = structure.mesh();
        BlockMatrix matrix = BlockMatrix.zero(structure.nodalPattern(), 6);
        roots((root, element) -> {
            int nodes = mesh.type(element).nodes();
            for (int a = 0; a < nodes; a++) {
                for (int b = 0; b < nodes; b++) {
                    if (mesh.node(element, b) <= mesh.node(element, a)) {
                        int at = 36 * matrix.pattern().find(mesh.node(element, a), mesh.node(element, b));
                        Products.addAbt(6, 6, 1, 1, root, 6 * a, root, 6 * b, matrix.values(), at);
                    }
                }
            }
        });
        return matrix;
    }

    /**
     * The free load of one case. A moment about the director of a smooth node would meet only the weak stiffness, whose
     * energy would then swamp the compliance. It is replaced by the forces with which the ties pass it on to the elements
     * around the node, which have the same resultant.
     */
    public double[] load(int loadCase) {
        Mesh mesh = structure.mesh();
        double[] load = structure.nodalLoad(loadCase);
        double[] moments = looseMoments(loadCase, load);
        if (Arrays.stream(moments).anyMatch(moment -> moment != 0)) {
            double[] stiffness = new double[mesh.nodes()];
            forEachTie((element, tied, row) ->
                    stiffness[mesh.node(element, tied)] += Products.dot(3, row, 6 * tied + 3, row, 6 * tied + 3));
            forEachTie((element, tied, row) -> {
                int node = mesh.node(element, tied);
                double share = Vec.at(row, 2 * tied + 1).dot(Vec.at(moments, 2 * node + 1)) / stiffness[node];
                for (int k = 0; k < 6 * mesh.type(element).nodes(); k++) {
                    load[6 * mesh.node(element, k / 6) + k % 6] -= share * row[k];
                }
            });
        }
        return structure.hold(loadCase, structure.restrict(load, 1));
    }

    /** The part of a nodal load that turns nodes about a director which no fold, beam, support or link holds. */
    private double[] looseMoments(int loadCase, double[] load) {
        int[] nodes = structure.mesh().connectivity();
        double[] moments = new double[load.length];
        for (int k = 0; k < nodes.length; k++) {
            Vec.at(directors, k).store(moments, 2 * nodes[k] + 1);
        }
        for (int k = 0; k < nodes.length; k++) {
            if (Math.abs(Vec.at(directors, k).dot(Vec.at(moments, 2 * nodes[k] + 1))) < 1 - 1e-12) {
                Vec.ZERO.store(moments, 2 * nodes[k] + 1);
            }
        }
        for (Member member : structure.model().attachments().members()) {
            if (member instanceof Member.Beam) {
                Arrays.stream(member.nodes()).forEach(node -> Vec.ZERO.store(moments, 2 * node + 1));
            }
        }
        double[] allowed = structure.expand(structure.hold(loadCase, structure.contract(moments, 1)), 1);
        for (int rotation = 1; rotation < moments.length / 3; rotation += 2) {
            Vec director = Vec.at(moments, rotation);
            boolean loose = director.dot(Vec.at(allowed, rotation)) > 0.9;
            director.times(loose ? director.dot(Vec.at(load, rotation)) : 0).store(moments, rotation);
        }
        return moments;
    }
}
