package org.freematerial.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.engine.Shards;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.MaterialShard;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.solve.eigen.Inverse;
import org.freematerial.solve.eigen.Modes;
import org.freematerial.solve.eigen.Wanted;
import org.jspecify.annotations.Nullable;

/** The limit of an {@link Inequality}, on its lowest few modes: g = limit / lambda - 1. */
public final class ModeResponse implements Response {
    /** So many modes are reported, and have a constraint. */
    private static final int MODES = 4;

    /** Buckling modes are sought up to this multiple of their limit. */
    private static final double CEILING = 100;

    private final Inequality inequality;
    private final Pencils pencils;

    /** The modes of the design that was last asked about, since a gradient follows its values. */
    private @Nullable Spectrum last;

    private record Spectrum(SolvedDesign design, BlockMatrix other, Modes modes) {}

    public ModeResponse(Inequality inequality, Pencils pencils) {
        this.inequality = inequality;
        this.pencils = pencils;
    }

    public Inequality inequality() {
        return inequality;
    }

    private Spectrum spectrum(SolvedDesign design) {
        if (last == null || last.design != design) {
            BlockMatrix b = pencils.assemble("modes", inequality.loadCase(), design.shards(), design.displacements());
            Wanted wanted = Wanted.lowest(MODES)
                    .below(inequality.buckles() ? CEILING * inequality.limit() : Double.POSITIVE_INFINITY);
            Equilibrium equilibrium = design.equilibrium();
            last = new Spectrum(
                    design,
                    b,
                    pencils.lowest(equilibrium.stiffness(), b, equilibrium.solver(), wanted, design.solvers()));
        }
        return last;
    }

    /** The lowest mode first; -1 for those that are not found. */
    @Override
    public double[] values(SolvedDesign design) {
        double[] found = spectrum(design).modes.values();
        return IntStream.range(0, MODES)
                .mapToDouble(mode -> mode < found.length ? inequality.limit() / found[mode] - 1 : -1)
                .toArray();
    }

    /** The modes of a design that has just been solved for, by a search that its solver preconditions and that factors nothing. */
    public Modes find(
            String job,
            Shards<? extends MaterialShard> design,
            Equilibrium equilibrium,
            double[][] displacements,
            Wanted wanted,
            List<double[]> guesses) {
        BlockMatrix b = pencils.assemble(job, inequality.loadCase(), design, displacements);
        return pencils.lowest(equilibrium.stiffness(), b, Inverse.of(equilibrium.solver()), wanted, guesses);
    }

    @Override
    public void addDerivative(SolvedDesign design, double[] multipliers, Lagrangian sum) {
        parts(design.domain().structure(), spectrum(design).modes, multipliers).forEach(sum::addMode);
    }

    /** The terms of a Lagrangian for each mode's g. For a mode x of unit energy, dg = -(limit / lambda) x'(dA - lambda dB)x. */
    public List<Duals.Mode> parts(Structure structure, Modes modes, double[] multipliers) {
        List<Duals.Mode> parts = new ArrayList<>();
        for (int mode = 0; mode < modes.values().length; mode++) {
            double lambda = modes.values()[mode];
            double scale = Math.sqrt(multipliers[mode] * inequality.limit() / lambda);
            if (scale > 0) {
                double[] shape = Arrays.stream(structure.expand(modes.shapes().get(mode), 1))
                        .map(x -> scale * x)
                        .toArray();
                parts.add(new Duals.Mode(
                        shape, inequality.loadCase(), inequality.buckles() ? lambda : lambda * pencils.density()));
            }
        }
        return parts;
    }

    /** Where it is affordable, a factorization shows that the search has missed no mode. */
    @Override
    public void check(SolvedDesign design, CheckResult findings) {
        Spectrum spectrum = spectrum(design);
        Modes modes = spectrum.modes;
        Structure structure = design.domain().structure();
        findings.addModes(inequality.loadCase(), modes);
        findings.figures().put(inequality.buckles() ? "bucklingLimit" : "vibrationLimit", inequality.limit());
        double least = (1 - SLACK) * inequality.limit();
        double lowest = modes.values().length > 0 ? modes.values()[0] : Double.POSITIVE_INFINITY;
        if (lowest < least
                || !design.solvers()
                        .isDefinite(
                                Pencils.sum(design.equilibrium().stiffness(), -least, spectrum.other),
                                structure.layout(1))
                        .orElse(modes.converged())) {
            findings.miss(
                    "the %s reaches %s%.7g, and its limit is %.7g",
                    inequality.buckles()
                            ? "buckling factor in load case '"
                                    + structure
                                            .model()
                                            .loadCases()
                                            .get(inequality.loadCase())
                                            .name() + "'"
                            : "lowest vibration eigenvalue",
                    lowest < least ? "" : "less than ",
                    Math.min(lowest, least),
                    inequality.limit());
        }
        last = null;
    }
}
