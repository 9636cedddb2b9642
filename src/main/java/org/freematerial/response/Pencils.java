package org.freematerial.response;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.freematerial.design.Domain;
import org.freematerial.engine.Shards;
import org.freematerial.fem.Section;
import org.freematerial.fem.assembly.ConsistentMass;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.LumpedMasses;
import org.freematerial.fem.assembly.MaterialShard;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.direct.SupernodalCholesky;
import org.freematerial.linalg.small.Square;
import org.freematerial.problem.Problem;
import org.freematerial.problem.Stability;
import org.freematerial.solve.eigen.BlockDavidson;
import org.freematerial.solve.eigen.Inverse;
import org.freematerial.solve.eigen.Modes;
import org.freematerial.solve.eigen.Pencil;
import org.freematerial.solve.eigen.Wanted;
import org.freematerial.solve.linear.LinearSolvers;
import org.freematerial.solve.linear.Solver;
import org.jspecify.annotations.Nullable;

/** Assembles the B of an {@link Inequality}, and finds its modes. */
public final class Pencils {
    private static final int SHIFTS = 8;

    private final Domain domain;
    private final Workers workers;
    private final double density;
    private final boolean[] fixed;
    private final Supplier<BlockMatrix> findMass;
    private @Nullable BlockMatrix constantMass;

    /** The design cells have a density for each unit of their amount; what else has mass is given for each element. */
    private Pencils(
            Domain domain,
            Workers workers,
            double density,
            Function<Patch, IntToDoubleFunction> ofDesigned,
            Function<FilledPatch, IntToDoubleFunction> ofPassive) {
        this.domain = domain;
        this.workers = workers;
        this.density = density;
        fixed = domain.structure().layout(1).fixed();
        findMass = () -> {
            BlockMatrix mass = zero();
            domain.patches()
                    .forEach(patch -> patch.part(ConsistentMass.of(patch, ofDesigned.apply(patch)))
                            .addTo(mass));
            domain.passive()
                    .forEach(passive -> passive.patch()
                            .part(ConsistentMass.of(passive.patch(), ofPassive.apply(passive)))
                            .addTo(mass));
            LumpedMasses.addTo(domain.structure(), mass);
            return mass;
        };
    }

    /** For an optimization. A passive element without a mass of its own has that of its amount. */
    public static Pencils of(Problem problem, Domain domain, Workers workers) {
        double density = problem.stability().map(Stability::massDensity).orElse(0.0);
        double[] base = problem.design().baseTensor();
        double unit = base.length == 0 ? 1 : Square.trace(base.length == 9 ? 3 : 6, base, 0);
        return new Pencils(
                domain,
                workers,
                density,
                patch -> element ->
                        section(domain, patch, element) instanceof Section.Shell shell ? shell.extraMass() : 0,
                passive -> element -> ownDensity(
                        section(domain, passive.patch(), element), density * passive.amount(element) / unit));
    }

    /** For an analysis, with the density of the sections that have none. */
    public static Pencils ofSections(Domain domain, double density, Workers workers) {
        return new Pencils(
                domain,
                workers,
                0,
                patch -> element -> {
                    Section section = section(domain, patch, element);
                    return ownDensity(section, density * (section instanceof Section.Shell ? section.thickness() : 1));
                },
                passive -> element -> 0);
    }

    private static Section section(Domain domain, Patch patch, int element) {
        return domain.structure().model().section(patch.elements()[element]);
    }

    private static double ownDensity(Section section, double otherwise) {
        return section.mass() > 0
                ? section.mass() / (section instanceof Section.Shell ? 1 : section.thickness())
                : otherwise;
    }

    /** The nodal mass that does not depend on the design. */
    public BlockMatrix constantMass() {
        if (constantMass == null) {
            constantMass = findMass.get();
        }
        return constantMass;
    }

    /** That of a unit of volume and amount. */
    public double density() {
        return density;
    }

    private BlockMatrix zero() {
        return BlockMatrix.zero(
                domain.structure().nodalPattern(), domain.structure().components());
    }

    /** B over the free unknowns, by one job, for the nodal displacements of each load case. */
    public BlockMatrix assemble(
            String job, int loadCase, Shards<? extends MaterialShard> shards, double[][] displacements) {
        BlockMatrix nodal =
                loadCase < 0 ? mass(job, shards) : Softening.of(domain, job, shards, loadCase, displacements[loadCase]);
        BlockMatrix free = domain.structure().reduce(nodal);
        free.setDiagonal(fixed, 0);
        return free;
    }

    private BlockMatrix mass(String job, Shards<? extends MaterialShard> shards) {
        BlockMatrix nodal = constantMass().copy();
        shards.collect(
                job + ": mass",
                density,
                Pencils::ofShard,
                (values, index) -> domain.patches().get(index).part(values).addTo(nodal));
        return nodal;
    }

    private static double[] ofShard(MaterialShard shard, double density) {
        FilledPatch filled = shard.filled();
        return ConsistentMass.of(filled.patch(), element -> density * filled.amount(element));
    }

    /** The lowest modes, with the inverse of A or of a positive definite matrix near A - lambda B. */
    public Modes lowest(BlockMatrix a, BlockMatrix b, Inverse inverse, Wanted wanted, List<double[]> guesses) {
        return BlockDavidson.lowest(new Pencil(a, b, fixed), inverse, wanted, guesses, workers);
    }

    /**
     * The same, with a solver that is ready for A. Members in tension can keep that search from settling, and then it is
     * repeated with a factor of A - lambda B, which also shows when there is no mode below the ceiling.
     */
    public Modes lowest(BlockMatrix a, BlockMatrix b, Solver solver, Wanted wanted, LinearSolvers solvers) {
        Modes modes = lowest(a, b, Inverse.of(solver), wanted, List.of());
        double shift = modes.values().length > 0 ? 0.7 * modes.values()[0] : wanted.ceiling();
        for (int attempt = 0; !modes.converged() && Double.isFinite(shift) && attempt < SHIFTS; attempt++, shift /= 4) {
            Optional<SupernodalCholesky> factor =
                    solvers.factor(sum(a, -shift, b), domain.structure().layout(1));
            if (factor.isPresent()) {
                return shift == wanted.ceiling()
                        ? new Modes(new double[0], List.of(), true, 0)
                        : lowest(a, b, Inverse.of(factor.get()), wanted, modes.shapes());
            }
        }
        return modes;
    }

    /** A vector that has the same expected energy in every mode of the matrix of a factor. A seed gives the same draws each time. */
    public double[] noise(SupernodalCholesky factor, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] noise = new double[fixed.length];
        Arrays.setAll(noise, i -> random.nextBoolean() ? 1 : -1);
        factor.backward(noise);
        Arrays.setAll(noise, i -> fixed[i] ? 0 : noise[i]);
        return noise;
    }

    /** a + factor b, as a new matrix. */
    public static BlockMatrix sum(BlockMatrix a, double factor, BlockMatrix b) {
        double[] values = a.values().clone();
        for (int i = 0; i < values.length; i++) {
            values[i] += factor * b.values()[i];
        }
        return new BlockMatrix(a.pattern(), a.blockSize(), values);
    }
}
