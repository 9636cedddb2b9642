package org.freematerial.method.newton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.design.CaseVectors;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.NotPositiveDefiniteException;
import org.freematerial.linalg.direct.SupernodalCholesky;
import org.freematerial.response.Inequality;
import org.freematerial.response.Pencils;
import org.freematerial.solve.eigen.Inverse;
import org.freematerial.solve.eigen.Modes;
import org.freematerial.solve.eigen.Wanted;
import org.jspecify.annotations.Nullable;

/**
 * The reciprocal penalty of Kocvara and Stingl for one {@link Inequality} K = A - limit B &gt;= 0. The multiplier is a
 * sum of outer products of a few vectors m, and the stiffness R of the last update takes the place of the identity, which
 * frees the parameter p of units:
 *
 * <pre>
 * penalty = sum p^2 m'R (K + p R)^-1 R m
 * </pre>
 *
 * That is a compliance of the sparse matrix K + p R, whose displacements x are the next m. It is finite only while that
 * whole matrix is positive definite, so no mode can escape it.
 *
 * <p>Each mode near the limit keeps a least multiplier. Free tensors can bring a <i>crowd</i> of them there, as many as
 * they have elements under compression. Then only the lowest are sought, and a few vectors of noise, which have a share in
 * every mode, give all others theirs.
 */
final class MatrixPenalty {
    // Modes are sought up to a multiple of the limit that grows with the parameter.
    private static final double NEAREST = 1.05;
    private static final double REACH = 5;
    private static final double FARTHEST = 2.3;

    /** The least multiplier of a mode, over the barrier's share. */
    private static final double FLOOR = 0.06;

    /** A vector is dropped when it has fallen to this share of that. */
    private static final double NEGLIGIBLE = 0.15;

    /** Of the multiplier of a crowd. Any other has as many as there are modes. */
    private static final int MOST_VECTORS = 48;

    /** So many modes near the limit are a crowd. */
    private static final int CROWD = 12;

    /** The eigensolver's steps in a crowd. It goes on from there at the next update. */
    private static final int STEPS_IN_CROWD = 5;

    private static final int NOISE_VECTORS = 8;

    /** Their part of the penalty, over the barrier's. */
    private static final double NOISE_SHARE = 2;

    /** What a crowd's margin costs, over the usual margin. It settles slowly, so it aims as far inside as that allows. */
    private static final double MARGIN_COST = 1.5;

    final Inequality inequality;
    private final Pencils pencils;
    private final SupernodalCholesky factor;
    private PenaltyParameter parameter = new PenaltyParameter(PenaltyParameter.FIRST);
    private List<double[]> multipliers = List.of();
    private List<double[]> noise = List.of();
    private List<double[]> modes = List.of();
    private @Nullable BlockMatrix reference;
    private double limit;
    private double violation;
    private double multiplierSum;

    /**
     * The penalty at one design.
     *
     * @param shifted K + p R
     * @param shapes the x, over the free unknowns; those of the noise last
     * @param energies their parts of the value
     */
    record Value(BlockMatrix shifted, List<double[]> shapes, double[] energies) {
        double value() {
            return Arrays.stream(energies).sum();
        }
    }

    /**
     * Where a run stands.
     *
     * @param damping the share of the way by which the multiplier moves towards that of the last value
     * @param gap the barrier's share of the objective
     * @param margin the share by which to aim inside the limit
     */
    record Stage(double objective, double damping, double gap, double margin) {}

    /** The factor's memory may be shared, since it is filled for each use. */
    MatrixPenalty(Inequality inequality, Pencils pencils, SupernodalCholesky factor) {
        this.inequality = inequality;
        this.pencils = pencils;
        this.factor = factor;
    }

    /** The limit with its margin. */
    double limit() {
        return limit;
    }

    /** The share by which the lowest mode missed the true limit at the last update. */
    double violation() {
        return violation;
    }

    boolean crowded() {
        return modes.size() == CROWD;
    }

    double multiplierSum() {
        return multiplierSum;
    }

    /** Empty outside the penalty's domain. */
    Optional<Value> at(BlockMatrix a, BlockMatrix b) {
        BlockMatrix stiffness = Objects.requireNonNull(reference);
        BlockMatrix shifted = Pencils.sum(Pencils.sum(a, -limit, b), parameter.value(), stiffness);
        if (!definite(shifted)) {
            return Optional.empty();
        }
        List<double[]> shapes = new ArrayList<>();
        double[] energies = new double[multipliers.size() + noise.size()];
        Stream.concat(multipliers.stream(), noise.stream()).forEach(multiplier -> {
            double[] shape = stiffness.times(multiplier);
            Arrays.setAll(shape, i -> parameter.value() * shape[i]);
            factor.forward(shape);
            energies[shapes.size()] = CaseVectors.dot(shape, shape);
            factor.backward(shape);
            shapes.add(shape);
        });
        return Optional.of(new Value(shifted, shapes, energies));
    }

    /** Factors a matrix, if it can. */
    private boolean definite(BlockMatrix matrix) {
        try {
            factor.factor(matrix);
            return true;
        } catch (NotPositiveDefiniteException indefinite) {
            return false;
        }
    }

    /** Whether a step may end here. Modes that have no multiplier yet must not run to the edge of the domain, or move it. */
    boolean admits(BlockMatrix a, BlockMatrix b) {
        return definite(Pencils.sum(a, -limit / (1 + parameter.admitted()), b));
    }

    /** The sum of |x'Kx| under the true limit. */
    double slackness(BlockMatrix a, BlockMatrix b, Value value) {
        BlockMatrix k = Pencils.sum(a, -inequality.limit(), b);
        return value.shapes.stream()
                .mapToDouble(shape -> Math.abs(CaseVectors.dot(shape, k.times(shape))))
                .sum();
    }

    /** Finds the lowest modes of a design, moves the multiplier towards that of its last value, and gives its new one. */
    Value update(BlockMatrix a, BlockMatrix b, Optional<Value> last, Stage stage) {
        double wide = Math.min(PenaltyParameter.LEAST, MARGIN_COST * stage.margin * stage.objective / multiplierSum);
        limit = inequality.limit() * (1 + (noise.isEmpty() ? stage.margin : Math.max(stage.margin, wide)));
        factor.factor(last.map(Value::shifted).orElse(a));
        double[] values = findModes(a, b);
        double before = violation;
        violation = values.length == 0 ? -1 : inequality.limit() / values[0] - 1;
        parameter.update(values.length == 0 ? 0 : limit / values[0] - 1, before - violation, stage.gap, stage.damping);

        ModeMultiplier sum = new ModeMultiplier(a);
        sum.add(1 - stage.damping, multipliers);
        sum.add(stage.damping, last.map(this::kept).orElse(multipliers));
        double least = FLOOR * stage.gap / Math.max(parameter.value(), 0.1);
        for (int i = 0; i < values.length; i++) {
            sum.raise(modes.get(i), least * limit / values[i]);
        }
        multiplierSum = sum.weight();
        multipliers = sum.principal(crowded() ? MOST_VECTORS : modes.size(), NEGLIGIBLE * least);
        reference = a;
        noise = List.of();
        if (crowded()) {
            coverCrowd(a, b, NOISE_SHARE * stage.gap * stage.objective);
        }
        return widening(a, b);
    }

    /** The search grows while its last mode is near the limit. */
    private double[] findModes(BlockMatrix a, BlockMatrix b) {
        double ceiling = Math.min(FARTHEST, NEAREST + REACH * parameter.value()) * limit;
        for (int count = Math.min(CROWD, modes.size() + 2); ; count = Math.min(CROWD, 2 * count)) {
            Wanted wanted = Wanted.lowest(count).below(ceiling).within(1e-4);
            Modes found = pencils.lowest(
                    a, b, Inverse.of(factor), crowded() ? wanted.inSteps(STEPS_IN_CROWD) : wanted, modes);
            modes = found.shapes();
            if (modes.size() < count || count == CROWD) {
                return found.values();
            }
        }
    }

    /** Draws noise with this part of the penalty. The lowest mode has not settled, so a factorization decides on the limit. */
    private void coverCrowd(BlockMatrix a, BlockMatrix b, double part) {
        if (violation <= 0 && !definite(Pencils.sum(a, -inequality.limit(), b))) {
            violation = Double.MIN_NORMAL;
        }
        factor.factor(a);
        // The same draws each time, or their gradients would keep the design from settling.
        noise = IntStream.range(0, NOISE_VECTORS)
                .mapToObj(seed -> pencils.noise(factor, seed))
                .toList();
        double energy =
                Arrays.stream(widening(a, b).energies).skip(multipliers.size()).sum();
        noise.forEach(vector -> Arrays.setAll(vector, i -> Math.sqrt(part / energy) * vector[i]));
    }

    /** The value at the design of an update, which is outside the domain if the update missed a mode. */
    private Value widening(BlockMatrix a, BlockMatrix b) {
        for (; ; parameter.widen()) {
            Optional<Value> value = at(a, b);
            if (value.isPresent()) {
                return value.get();
            }
        }
    }

    /** The shapes of a value that go into the next multiplier. */
    private List<double[]> kept(Value value) {
        return value.shapes.subList(0, multipliers.size());
    }

    /** The parameter, and then the vectors of a value. */
    double[] save(Value value) {
        return DoubleStream.concat(
                        DoubleStream.of(parameter.plain()), kept(value).stream().flatMapToDouble(Arrays::stream))
                .toArray();
    }

    void restore(double[] saved, int length) {
        parameter = new PenaltyParameter(saved[0]);
        multipliers = IntStream.range(0, (saved.length - 1) / length)
                .mapToObj(i -> Arrays.copyOfRange(saved, 1 + i * length, 1 + (i + 1) * length))
                .toList();
    }
}
