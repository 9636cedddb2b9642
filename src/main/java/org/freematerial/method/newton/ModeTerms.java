package org.freematerial.method.newton;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.freematerial.engine.Shards;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.MaterialShard;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.direct.SupernodalCholesky;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Setup;
import org.freematerial.method.Stopwatch;
import org.freematerial.method.limits.KktError;
import org.freematerial.response.Duals;
import org.freematerial.response.Equilibrium;
import org.freematerial.response.Inequality;
import org.freematerial.response.Pencils;
import org.jspecify.annotations.Nullable;

/** The {@link MatrixPenalty penalties} of all of a problem's inequalities, which may be none. */
final class ModeTerms {
    /** Modes get fields of their own while a factorization takes no more operations than this; the first, ten times as many. */
    private static final double FLOPS_FOR_FIELDS = 3e10;

    private static final int MOST_FIELDS = 6;

    private final Setup setup;
    private final Pencils pencils;
    private final List<MatrixPenalty> penalties;
    private final int fields;
    private final @Nullable SupernodalCholesky factor;

    /**
     * A part of a multiplier.
     *
     * @param energy x'(K + p R)x
     * @param shifted K + p R
     */
    record Part(Duals.Mode mode, double energy, BlockMatrix shifted) {}

    /** The Newton system has so many fields beside those of the modes. */
    ModeTerms(Setup setup, int otherFields) {
        this.setup = setup;
        pencils = Pencils.of(setup.problem(), setup.domain(), setup.session().workers());
        List<Inequality> inequalities = Inequality.of(setup.problem());
        NodeLayout layout = setup.domain().structure().layout(1);
        factor = inequalities.isEmpty() ? null : setup.solvers().cholesky(layout);
        penalties = inequalities.stream()
                .map(inequality -> new MatrixPenalty(inequality, pencils, Objects.requireNonNull(factor)))
                .toList();
        double affordable = FLOPS_FOR_FIELDS / setup.solvers().factorFlops(layout);
        fields = (int) Math.max(
                Math.cbrt(10 * affordable) >= otherFields + 1 ? 1 : 0,
                Math.min(MOST_FIELDS, Math.cbrt(affordable) - otherFields));
    }

    /** The most modes that get one. */
    int fields() {
        return fields;
    }

    boolean crowded() {
        return penalties.stream().anyMatch(MatrixPenalty::crowded);
    }

    List<BlockMatrix> assemble(String job, Shards<? extends MaterialShard> design, double[][] displacements) {
        return penalties.stream()
                .map(penalty -> pencils.assemble(job, penalty.inequality.loadCase(), design, displacements))
                .toList();
    }

    /** The change of an inequality's K, and its K + p R before. */
    record Change(int loadCase, BlockMatrix matrix, BlockMatrix shifted) {}

    /** From a design whose penalties are found to another, with its nodal displacements. */
    List<Change> changes(String job, Trial at, Shards<? extends MaterialShard> design, double[][] displacements) {
        BlockMatrix stiffness = Pencils.sum(
                new Equilibrium(setup.domain(), setup.stiffness(), job, design).stiffness(), -1, at.stiffness());
        List<BlockMatrix> others = assemble(job, design, displacements);
        return IntStream.range(0, penalties.size())
                .mapToObj(i -> new Change(
                        penalties.get(i).inequality.loadCase(),
                        Pencils.sum(
                                stiffness,
                                -penalties.get(i).limit(),
                                Pencils.sum(others.get(i), -1, at.others().get(i))),
                        at.penalties().get(i).shifted()))
                .toList();
    }

    /** Prepares {@link #solve}, until a penalty is next used. */
    void factor(BlockMatrix shifted) {
        Objects.requireNonNull(factor).factor(shifted);
    }

    double[] solve(double[] load) {
        double[] x = load.clone();
        Objects.requireNonNull(factor).solve(x);
        return x;
    }

    /** Gives the end of a step its penalties; false where it may not end. */
    boolean penalize(Trial trial) {
        return penalties.isEmpty()
                || setup.stopwatch().time(Stopwatch.Phase.MODES, () -> {
                    for (int i = 0; i < penalties.size() && trial.penalties().size() == i; i++) {
                        if (penalties
                                .get(i)
                                .admits(trial.stiffness(), trial.others().get(i))) {
                            penalties
                                    .get(i)
                                    .at(trial.stiffness(), trial.others().get(i))
                                    .ifPresent(trial.penalties()::add);
                        }
                    }
                    return trial.penalties().size() == penalties.size();
                });
    }

    /** {@link MatrixPenalty#update Updates} each penalty, and gives the present design its new values. */
    void update(Trial at, MatrixPenalty.Stage stage) {
        List<MatrixPenalty.Value> last = List.copyOf(at.penalties());
        at.penalties().clear();
        for (MatrixPenalty penalty : penalties) {
            int i = at.penalties().size();
            at.penalties()
                    .add(setup.stopwatch()
                            .time(
                                    Stopwatch.Phase.MODES,
                                    () -> penalty.update(
                                            at.stiffness(),
                                            at.others().get(i),
                                            last.stream().skip(i).findFirst(),
                                            stage)));
        }
    }

    /** Those of all inequalities, the ones with most curvature first. */
    List<Part> parts(Trial at) {
        List<Part> parts = new ArrayList<>();
        for (int i = 0; i < penalties.size(); i++) {
            MatrixPenalty penalty = penalties.get(i);
            MatrixPenalty.Value value = at.penalties().get(i);
            double factor = penalty.limit() * (penalty.inequality.buckles() ? 1 : pencils.density());
            for (int k = 0; k < value.shapes().size(); k++) {
                double[] shape =
                        setup.domain().structure().expand(value.shapes().get(k), 1);
                parts.add(new Part(
                        new Duals.Mode(shape, penalty.inequality.loadCase(), factor),
                        value.energies()[k],
                        value.shifted()));
            }
        }
        parts.sort(Comparator.comparingDouble(part -> -part.energy));
        return parts;
    }

    KktError addError(Trial at, KktError others) {
        KktError sum = others;
        for (int i = 0; i < penalties.size(); i++) {
            MatrixPenalty penalty = penalties.get(i);
            sum = sum.plus(new KktError(
                    penalty.slackness(
                            at.stiffness(), at.others().get(i), at.penalties().get(i)),
                    penalty.violation(),
                    penalty.multiplierSum() * Math.max(0, penalty.violation()),
                    penalty.multiplierSum()));
        }
        return sum;
    }

    void save(Trial at, Map<String, double[]> state) {
        for (int i = 0; i < penalties.size(); i++) {
            state.put("penalty" + i, penalties.get(i).save(at.penalties().get(i)));
        }
    }

    void restore(Map<String, double[]> state) {
        Structure structure = setup.domain().structure();
        for (int i = 0; i < penalties.size(); i++) {
            penalties
                    .get(i)
                    .restore(Checkpoints.array(state, "penalty" + i), structure.rows() * structure.components());
        }
    }
}
