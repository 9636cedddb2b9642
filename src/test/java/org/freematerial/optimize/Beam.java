package org.freematerial.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.freematerial.diagnostics.Origin;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.fem.Dof;
import org.freematerial.fem.Elasticity;
import org.freematerial.fem.Load;
import org.freematerial.fem.LoadCase;
import org.freematerial.fem.Material;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.fem.Structure;
import org.freematerial.fem.Support;
import org.freematerial.linalg.Workers;
import org.freematerial.mesh.BoxMesh;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Region;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Iteration;
import org.freematerial.method.Session;
import org.freematerial.method.Solution;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.problem.SolverSettings;
import org.freematerial.problem.Variant;
import org.freematerial.solve.linear.SolverKind;

/** A test problem: a beam of 2 by 1 (by 1), clamped at x = 0, with loads near the middle of its other end. */
public final class Beam {
    public final int[] cells;
    public final List<LoadCase> loadCases = new ArrayList<>();
    public DesignModel model = DesignModel.FMO;
    public double min = 1e-4;
    public boolean onEigenvalues;
    public boolean passiveTop;
    public Goal goal = new Goal.MinCompliance(1.0 / 3, false);
    public SolverSettings solver = new SolverSettings(1e-7, 60, SolverKind.DIRECT, Variant.DEFAULT);

    public Beam(int... cells) {
        this.cells = cells;
    }

    public Beam load(double weight, double x, double y, double z) {
        Region end = new Region.Box(new double[] {2, 0.48}, new double[] {2, 0.52});
        Load load = new Load(Origin.UNKNOWN, end, new Load.Total(new double[] {x, y, z}, new double[3]));
        loadCases.add(new LoadCase(Origin.UNKNOWN, "case" + loadCases.size(), weight, 1, List.of(load)));
        return this;
    }

    public Problem problem() {
        boolean solid = cells.length == 3;
        Mesh mesh = BoxMesh.of(Origin.UNKNOWN, Arrays.copyOf(new double[] {2, 1, 1}, cells.length), cells);
        double[] tensor = solid ? Elasticity.isotropic(1, 0.3) : Elasticity.isotropicSheet(1, 0.3);
        Section section = new Section.Continuum(Origin.UNKNOWN, 1, false, Optional.of(new Material("unit", tensor, 1)));
        Region wall = new Region.Box(new double[] {0, 0}, new double[] {0, 1});
        Structure structure =
                Structure.of(Model.of(Origin.UNKNOWN, mesh, solid ? Model.Kind.SOLID : Model.Kind.PLANE, section)
                        .withSupports(List.of(new Support(Origin.UNKNOWN, wall, EnumSet.allOf(Dof.class), false)))
                        .withLoadCases(loadCases));
        boolean[] passive = new boolean[mesh.elements()];
        for (int element = 0; element < passive.length; element++) {
            passive[element] = passiveTop && structure.mesh().centroid(element, 1) > 0.8;
        }
        double[] base = model == DesignModel.FMO ? new double[0] : tensor;
        DesignSpace space = new DesignSpace(model, min, 1, onEigenvalues, base, passive, new double[] {1}, true);
        return new Problem("beam", structure, space, goal, solver);
    }

    public Solution solve() {
        return solve(2, Checkpoints.NONE, iteration -> {});
    }

    public Solution solve(int threads, Checkpoints checkpoints, Consumer<Iteration> log) {
        try (Workers workers = new Workers(threads)) {
            return Optimizer.solve(problem(), new Session(new ThreadsEngine(workers), workers, checkpoints, log));
        }
    }

    public List<String> faults(Solution solution) {
        try (Workers workers = new Workers(1)) {
            return Verification.recompute(problem(), solution, workers).faults();
        }
    }
}
