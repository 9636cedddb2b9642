package org.freematerial.method.sequential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.freematerial.engine.Shards;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Setup;
import org.freematerial.method.Stopwatch;
import org.freematerial.method.limits.Candidate;
import org.freematerial.method.limits.KktError;
import org.freematerial.response.Duals;
import org.freematerial.response.Equilibrium;
import org.freematerial.response.Inequality;
import org.freematerial.response.ModeResponse;
import org.freematerial.response.Pencils;
import org.freematerial.solve.eigen.Modes;
import org.freematerial.solve.eigen.Wanted;

/**
 * The limits on modes, as one row of the subproblem for each matrix inequality. No factor is needed: the eigensolver is
 * preconditioned by whatever solves for the displacements. A row is the aggregate
 *
 * <pre>
 * ln(sum exp(rho g)) / rho
 * </pre>
 *
 * over the lowest modes, which stays smooth where eigenvalues cross. It sharpens as the KKT error falls.
 */
final class ModeRows {
    /** The modes of an aggregate. */
    private static final int MODES = 6;

    /** Modes above this multiple of the limit are not sought. */
    private static final double CEILING = 3;

    /** rho, times the KKT error. At five times this, the shares of repeated modes swing from step to step. */
    private static final double SHARPNESS = 0.2;

    private static final double LEAST_SHARPNESS = 20;

    /** The residual of a mode, over the KKT error. A gradient has that error, and an eigenvalue its square. */
    private static final double INEXACTNESS = 0.1;

    /** How far a row's multiplier may follow its violation, over 1 plus that multiplier. */
    private static final double STIFFNESS = 10;

    /** A mode with less of its row's multiplier is left out of the gradient. */
    private static final double NEGLIGIBLE = 1e-9;

    private static final String MULTIPLIERS = "modeMultipliers";

    private final Setup setup;
    private final List<ModeResponse> limits;
    private double[] multipliers;
    private double rho = LEAST_SHARPNESS;

    ModeRows(Setup setup) {
        this.setup = setup;
        Pencils pencils =
                Pencils.of(setup.problem(), setup.domain(), setup.session().workers());
        limits = Inequality.of(setup.problem()).stream()
                .map(inequality -> new ModeResponse(inequality, pencils))
                .toList();
        multipliers = new double[limits.size()];
    }

    /** Lets the rows share a first multiplier. */
    void start(double multiplier) {
        Arrays.fill(multipliers, multiplier / multipliers.length);
    }

    /** The modes of each inequality at a design that has just been solved for, from those of the last one or from none. */
    List<Modes> find(
            String job,
            Shards<Candidate> design,
            Equilibrium equilibrium,
            double[][] displacements,
            List<Modes> last,
            double error) {
        List<Modes> found = new ArrayList<>();
        for (ModeResponse limit : limits) {
            Wanted wanted = Wanted.lowest(MODES)
                    .below(CEILING * limit.inequality().limit())
                    .within(INEXACTNESS * error);
            List<double[]> guesses =
                    last.isEmpty() ? List.of() : last.get(found.size()).shapes();
            found.add(setup.stopwatch()
                    .time(
                            Stopwatch.Phase.MODES,
                            () -> limit.find(job, design, equilibrium, displacements, wanted, guesses)));
        }
        return found;
    }

    void sharpen(double error) {
        rho = Math.max(LEAST_SHARPNESS, SHARPNESS / error);
    }

    /** The g of each mode, and of the ceiling, which stands for those that were not found. */
    private double[] values(int row, List<Modes> modes) {
        double limit = limits.get(row).inequality().limit();
        double[] found = modes.get(row).values();
        return IntStream.range(0, MODES)
                .mapToDouble(i -> i < found.length ? limit / found[i] - 1 : 1 / CEILING - 1)
                .toArray();
    }

    /** The derivatives of the aggregate by each g, times a factor. */
    private double[] shares(double[] values, double factor) {
        double[] terms = Arrays.stream(values)
                .map(value -> Math.exp(rho * (value - values[0])))
                .toArray();
        double sum = Arrays.stream(terms).sum();
        return Arrays.stream(terms)
                .map(term -> term < NEGLIGIBLE ? 0 : factor * term / sum)
                .toArray();
    }

    /** The parts of the Lagrangian. */
    List<Duals.Mode> parts(List<Modes> modes) {
        return IntStream.range(0, limits.size())
                .boxed()
                .flatMap(row -> parts(row, modes, multipliers[row]).stream())
                .toList();
    }

    private List<Duals.Mode> parts(int row, List<Modes> modes, double multiplier) {
        return limits.get(row)
                .parts(setup.domain().structure(), modes.get(row), shares(values(row, modes), multiplier));
    }

    KktError error(List<Modes> modes) {
        return IntStream.range(0, limits.size())
                .mapToObj(row -> KktError.of(values(row, modes), shares(values(row, modes), multipliers[row])))
                .reduce(new KktError(0, -1, 0, 0), KktError::plus);
    }

    /** The rows that have a mode under the ceiling. */
    List<Explicit> explicit(List<Modes> modes) {
        List<Explicit> rows = new ArrayList<>();
        for (int row = 0; row < limits.size(); row++) {
            if (modes.get(row).values().length > 0) {
                rows.add(new Explicit(
                        Explicit.MODES,
                        row,
                        limits.get(row).inequality().loadCase(),
                        values(row, modes)[0],
                        multipliers[row],
                        STIFFNESS * (1 + multipliers[row]),
                        new double[0],
                        parts(row, modes, 1)));
            } else {
                multipliers[row] = 0;
            }
        }
        return rows;
    }

    /** The sum of the rows of a step, each times its multiplier there. */
    double value(List<Modes> modes, Advance step) {
        double[] chosen = step.replace(Explicit.MODES, multipliers);
        double sum = 0;
        for (int row = 0; row < chosen.length; row++) {
            double[] values = values(row, modes);
            sum += chosen[row] * (values[0] - Math.log(shares(values, 1)[0]) / rho);
        }
        return sum;
    }

    void take(Advance step) {
        multipliers = step.replace(Explicit.MODES, multipliers);
    }

    void save(List<Modes> modes, Map<String, double[]> state) {
        state.put(MULTIPLIERS, multipliers.clone());
        for (int row = 0; row < limits.size(); row++) {
            state.put("eigenvalues" + row, modes.get(row).values());
            for (int i = 0; i < modes.get(row).shapes().size(); i++) {
                state.put("mode" + row + "." + i, modes.get(row).shapes().get(i));
            }
        }
    }

    /** Returns the modes that were saved. */
    List<Modes> restore(Map<String, double[]> state) {
        multipliers = state.getOrDefault(MULTIPLIERS, multipliers).clone();
        return IntStream.range(0, limits.size())
                .mapToObj(row -> {
                    double[] values = Checkpoints.array(state, "eigenvalues" + row);
                    return new Modes(
                            values,
                            IntStream.range(0, values.length)
                                    .mapToObj(i -> Checkpoints.array(state, "mode" + row + "." + i))
                                    .toList(),
                            true,
                            0);
                })
                .toList();
    }
}
