package org.freematerial.method.newton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.Domain;
import org.freematerial.design.cell.Cell;
import org.freematerial.engine.Shards;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.method.limits.Candidate;
import org.freematerial.response.Adjoints;
import org.freematerial.response.Duals;
import org.freematerial.response.Sensitivity;

/**
 * Multiplies a step by what a {@link ModeCurvature} leaves out of the Hessian. For a part x that is the gradient of 2
 * y'Kx, with y = (K + p R)^-1 dK x. The shared fields, the pairs and the cells' bound, which stand in for it, are taken off.
 */
final class CurvatureError {
    /** The length of the differences in K and in x. Both are of quadratic functions. */
    private static final double SMALL = 1e-5;

    /** The share of the cells' bound that stays, to damp the steps that the true Hessian leaves nearly free. */
    private static final double KEPT = 0.003;

    private final String job;
    private final Domain domain;
    private final Structure structure;
    private final ModeTerms modes;
    private final Trial at;
    private final Shards<Condensation> shards;
    private final Request request;
    private final ModeCurvature curvature;

    /** The parts that have no field to themselves, and then the shared fields. */
    private final List<Duals.Mode> vectors = new ArrayList<>();

    private final int parts;
    private final List<double[]> free;
    private final Tangent base;

    private record Motion(Request request, double[][] zetas) {}

    private record Query(Request request, Duals duals, double[][] zetas) {}

    private record Reply(double[] cells, double[][] nodes) {}

    CurvatureError(String job, Domain domain, ModeTerms modes, Trial at, Shards<Condensation> shards, Request request) {
        this.job = job + ": Hessian product";
        this.domain = domain;
        structure = domain.structure();
        this.modes = modes;
        this.at = at;
        this.shards = shards;
        this.request = request;
        curvature = request.fields().modes();
        request.duals().modes().stream().skip(curvature.exact()).forEach(vectors::add);
        parts = vectors.size();
        curvature.fields().stream().skip(curvature.exact()).forEach(vectors::add);
        free = vectors.stream().map(mode -> structure.contract(mode.shape(), 1)).toList();
        base = gradient(vectors, new double[0][]);
    }

    Tangent times(Tangent step) {
        double[][] displacements = at.deformation().displacements();
        Shards<FilledPatch> moved = shards.derive(new Motion(request, step.cells()), CurvatureError::move);
        List<ModeTerms.Change> changes = modes.changes(
                job,
                at,
                moved,
                step.nodes().length == 0 ? displacements : Tangent.plus(displacements, SMALL, step.nodes()));
        moved.release();
        List<Duals.Mode> turned = new ArrayList<>(vectors);
        for (ModeTerms.Change change : changes) {
            modes.factor(change.shifted());
            for (int k = 0; k < vectors.size(); k++) {
                Duals.Mode mode = vectors.get(k);
                if (mode.loadCase() == change.loadCase()) {
                    double[] shape = Tangent.plus(mode.shape(), k < parts ? -1 : 1, turn(k, change.matrix()));
                    turned.set(k, new Duals.Mode(shape, mode.loadCase(), mode.factor()));
                }
            }
        }
        return gradient(turned, step.cells()).plus(-1, base).times(1 / SMALL);
    }

    /** The nodal y of a vector, less its pairs' part. */
    private double[] turn(int index, BlockMatrix change) {
        double[] load = change.times(free.get(index));
        double[] y = structure.expand(modes.solve(load), 1);
        for (ModeCurvature.Pair pair : curvature.pairs()) {
            if (pair.mode() == index + curvature.exact()) {
                double[] other = request.duals().modes().get(pair.other()).shape();
                double along = CaseVectors.dot(load, structure.contract(other, 1));
                y = Tangent.plus(y, -0.5 * pair.factor() * pair.factor() * along, other);
            }
        }
        return y;
    }

    private static FilledPatch move(Condensation shard, Motion query) {
        Candidate candidate = shard.candidate();
        Patch patch = candidate.patch();
        Blocks blocks = patch.kinematics().blocks();
        Cell cell = query.request.newCell(patch);
        double[] change = new double[candidate.filled().cells().length];
        for (int i = 0; i < patch.cells(); i++) {
            cell.select(candidate.ofCells(), i * cell.cones().stateSize(), 0);
            cell.change(shard.own(query.zetas), i * blocks.freedoms(), change, i * blocks.entries());
        }
        return new FilledPatch(patch, Tangent.plus(candidate.filled().cells(), SMALL, change));
    }

    /** That of minus the sum of x'Kx, less the cells' bound times a small share of some zetas. */
    private Tangent gradient(List<Duals.Mode> shapes, double[][] zetas) {
        Duals duals = new Duals(at.deformation(), 0, new double[structure.cases()], new double[0][], shapes);
        double[][] cells = new double[domain.patches().size()][];
        double[][] nodes = new double[request.fields().paired() ? structure.cases() : 0]
                [structure.rows() * structure.components()];
        shards.collect(job, new Query(request, duals, zetas), CurvatureError::gradient, (reply, index) -> {
            cells[index] = reply.cells;
            Adjoints.add(domain.patches().get(index), reply.nodes, nodes);
        });
        Adjoints.addConstantParts(domain, duals, nodes);
        return new Tangent(cells, nodes);
    }

    private static Reply gradient(Condensation shard, Query query) {
        Candidate candidate = shard.candidate();
        Patch patch = candidate.patch();
        Blocks blocks = patch.kinematics().blocks();
        int layers = patch.kinematics().layers();
        Cell cell = query.request.newCell(patch);
        Sensitivity sensitivity = new Sensitivity(candidate.filled(), new double[0], query.duals);
        double[] cells = new double[patch.cells() * blocks.freedoms()];
        double[][] nodes = new double[query.duals.weights().length][patch.newVector(1).length];
        for (int element = 0; element < patch.size(); element++) {
            sensitivity.select(element);
            for (int loadCase = 0; loadCase < nodes.length; loadCase++) {
                sensitivity.addLoad(loadCase, nodes[loadCase]);
            }
            double[] moments = sensitivity.moments();
            for (int layer = 0, i = element * layers; layer < layers; layer++, i++) {
                cell.select(candidate.ofCells(), i * cell.cones().stateSize(), 0);
                cell.load(moments, layer * blocks.entries(), 0, cells, i * blocks.freedoms());
            }
        }
        Arrays.setAll(cells, i -> -cells[i]);
        if (query.zetas.length > 0) {
            shard.addBound(-SMALL * (1 - KEPT), shard.own(query.zetas), cells);
        }
        return new Reply(cells, nodes);
    }
}
