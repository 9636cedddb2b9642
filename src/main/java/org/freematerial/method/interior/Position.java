package org.freematerial.method.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.Certificate;
import org.freematerial.design.Domain;
import org.freematerial.design.cell.CellBounds;
import org.freematerial.design.cell.Steps;
import org.freematerial.diagnostics.InputException;
import org.freematerial.engine.Shards;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Setup;
import org.freematerial.problem.Goal;
import org.freematerial.response.Equilibrium;
import org.freematerial.solve.linear.LinearSolvers;

/** Where the method stands: the cells in their shards, and the displacements and multipliers on the driver. */
final class Position {
    /** An optimum has about this fraction of the compliance of a uniform, isotropic design. */
    private static final double EXPECTED_GAIN = 0.3;

    /** The start uses this much of the material that is free to place. */
    private static final double FILLING = 0.9;

    /** A start needs no more accurate displacements than this share of their energy. */
    private static final double START_ACCURACY = 1e-4;

    /** Initial strains count as free when the supports leave no more than this share of their energy. */
    private static final double UNRESTRAINED = 1e-9;

    private static final String STATES = "states";
    private static final String ELEMENTS = "elements";
    private static final String COMPLIANCE = "compliance";

    final Multipliers multipliers;

    /** The order of the barrier. */
    final double order;

    private final Setup setup;
    private final Goal goal;
    final Iterate.Rules rules;

    /** The shards that those of the position are derived from, until these are computed. */
    private final List<Shards<?>> spent = new ArrayList<>();

    Shards<Iterate> shards;
    double[] displacements;
    double volume;
    double complementarity;
    long krylovIterations;

    /** The weighted compliance, but for an error of second order. The first job on a position finds it. */
    double compliance;

    private record Restore(Iterate.Rules rules, Checkpoints.ShardReader reader) {}

    /** The saved position if there is one; otherwise a start that is free of units. */
    Position(Setup setup, StepRule formulation, Optional<Checkpoints.Saved> saved) {
        this.setup = setup;
        goal = setup.problem().goal();
        rules = new Iterate.Rules(
                setup.bounds(), setup.problem().solver().variant().direction());
        Domain domain = setup.domain();
        double cellOrder =
                (double) domain.cells() * rules.newCell(domain.blocks()).cones().order();
        multipliers = new Multipliers(domain, goal.worstCase(), cellOrder);
        order = cellOrder + multipliers.order();
        if (saved.isPresent()) {
            Map<String, double[]> state = saved.get().driverState();
            displacements = Checkpoints.array(state, "displacements");
            multipliers.restore(Checkpoints.array(state, "multipliers"));
            volume = Checkpoints.array(state, "volume")[0];
            complementarity = Checkpoints.array(state, "complementarity")[0];
            krylovIterations = (long) Checkpoints.array(state, "krylovIterations")[0];
            compliance = state.getOrDefault(COMPLIANCE, new double[1])[0];
            // Checkpoints that lack the compliance are of a release that cut many load cases into smaller shards.
            shards = state.containsKey(COMPLIANCE) || domain.vectors().cases() <= LinearSolvers.FEW_CASES
                    ? read(saved.get())
                    : recut(saved.get());
        } else {
            displacements = new double[0];
            shards = start(domain.structure().isStrained() ? 1 : formulation.startFraction(EXPECTED_GAIN));
        }
    }

    /** A uniform design, a fraction of its displacements, and duals that are feasible for both. */
    private Shards<Iterate> start(double fraction) {
        Domain domain = setup.domain();
        CellBounds bounds = setup.bounds();
        int bounded = bounds.bounded(domain.blocks());
        double least = bounded * bounds.min();
        double most = bounded * bounds.max();
        double mean = goal instanceof Goal.MinCompliance stiffest
                ? stiffest.volumeFraction() * bounds.max()
                : (least + most) / 2;
        double amount = least + FILLING * (mean - least);
        Shards<FilledPatch> uniform = setup.session()
                .engine()
                .create(domain.patches(), amount / domain.blocks().order(), FilledPatch::isotropic);
        spent.add(uniform);
        boolean strained = domain.structure().isStrained();
        Equilibrium.Response response = new Equilibrium(domain, setup.stiffness(), "start", uniform)
                .solveSound(strained ? Bracket.STRAINED_ACCURACY : START_ACCURACY);
        krylovIterations = response.iterations();

        double softening = 1;
        if (goal instanceof Goal.MinVolume lightest && !strained) {
            double expected = EXPECTED_GAIN * domain.combine(response.compliances(), goal.worstCase());
            mean = Math.min(most, Math.max(2 * least, amount * expected / lightest.complianceLimit()));
            softening = amount / (least + FILLING * (mean - least));
            amount /= softening;
        }
        displacements = response.displacements();
        for (int i = 0; i < displacements.length; i++) {
            displacements[i] *= fraction * softening;
        }
        compliance = softening * CaseVectors.dot(multipliers.weights(), response.compliances());
        double mu = (strained ? amount * elasticEnergy(uniform) : compliance) / order;
        double cellPrice = mu * (domain.blocks().order() / amount + bounded / (amount - least));
        multipliers.start(
                mu,
                cellPrice * domain.cells() / domain.cellVolume(),
                (mean - amount) * domain.cellVolume(),
                domain.vectors().dots(domain.loads(), displacements));

        Point point = new Point(domain.expand(displacements), multipliers.weights(), multipliers.price());
        Shards<Iterate> iterates = uniform.derive(new Iterate.Start(rules, amount, point, mu), Iterate::start);
        measure("start: duals", iterates);
        return iterates;
    }

    /** About what a unit of amount in every cell stores. With initial strains, the compliance does not tell. */
    private double elasticEnergy(Shards<FilledPatch> uniform) {
        Certificate certificate = new Certificate(setup.domain(), setup.bounds());
        double[] energies = Stream.of(displacements, new double[displacements.length])
                .mapToDouble(field -> certificate.rates("start: energy", uniform, field, multipliers.weights()).stream()
                        .flatMapToDouble(Arrays::stream)
                        .average()
                        .orElseThrow())
                .toArray();
        if (!(energies[0] > UNRESTRAINED * energies[1])) {
            throw new InputException(
                    setup.domain().structure().model().origin(),
                    "nothing resists the temperatures and prescribed motions, so they strain no material and every design is as good",
                    "Add loads or supports");
        }
        return energies[0] * setup.domain().cellVolume();
    }

    /** Takes a step, by one job. */
    void advance(String job, Stepper.Step step, Steps steps) {
        spent.add(shards);
        spent.add(step.corrections());
        shards = step.corrections().derive(steps, Correction::advance);
        displacements =
                Point.moved(displacements, steps.dual(), step.direction().displacements());
        multipliers.advance(steps);
        measure(job, shards);
        releaseSpent();
    }

    private void measure(String job, Shards<Iterate> iterates) {
        volume = 0;
        complementarity = multipliers.complementarity();
        iterates.collect(job, true, (iterate, unused) -> iterate.totals(), (totals, index) -> {
            volume += totals.volume();
            complementarity += totals.complementarity();
        });
    }

    /** Frees the shards that the present ones are derived from, once a job has computed these. */
    void releaseSpent() {
        spent.forEach(Shards::release);
        spent.clear();
    }

    /** Writes a checkpoint, with more of the driver's state, and on a cluster cuts the shards' lineage there. */
    void save(Checkpoints checkpoints, int iteration, Map<String, double[]> more) {
        Checkpoints.Draft draft =
                checkpoints.begin(iteration, setup.domain().patches().size());
        shards.collect("iteration " + iteration + ": checkpoint", draft.writer(), Position::write, (done, index) -> {});
        Map<String, double[]> state = new HashMap<>(more);
        state.put("displacements", displacements);
        state.put("multipliers", multipliers.save());
        state.put(COMPLIANCE, new double[] {compliance});
        state.put("volume", new double[] {volume});
        state.put("complementarity", new double[] {complementarity});
        state.put("krylovIterations", new double[] {(double) krylovIterations});
        Checkpoints.Saved saved = draft.commit(state);
        if (setup.session().engine().distributed()) {
            spent.add(shards);
            shards = read(saved);
        }
    }

    private static boolean write(Iterate iterate, Checkpoints.ShardWriter writer) {
        writer.write(
                iterate.patch().index(), Map.of(STATES, iterate.statesByElement(), ELEMENTS, numbers(iterate.patch())));
        return true;
    }

    private Shards<Iterate> read(Checkpoints.Saved saved) {
        return setup.session()
                .engine()
                .create(setup.domain().patches(), new Restore(rules, saved.reader()), Position::read);
    }

    private static Iterate read(Patch patch, Restore restore) {
        Map<String, double[]> state = restore.reader.read(patch.index());
        if (!Arrays.equals(Checkpoints.array(state, ELEMENTS), numbers(patch))) {
            throw new IllegalStateException("the checkpoint has other elements in shard " + patch.index());
        }
        return Iterate.ofElements(patch, restore.rules, Checkpoints.array(state, STATES));
    }

    /** Reads shards of any cut on the driver, and cuts their states anew. */
    private Shards<Iterate> recut(Checkpoints.Saved saved) {
        Domain domain = setup.domain();
        double[][] states = new double[domain.structure().mesh().elements()][];
        for (int shard = 0, left = domain.cells() / domain.model().layers(); left > 0; shard++) {
            Map<String, double[]> state = saved.reader().read(shard);
            double[] elements = Checkpoints.array(state, ELEMENTS), values = Checkpoints.array(state, STATES);
            int length = values.length / elements.length;
            for (int e = 0; e < elements.length; e++, left--) {
                states[(int) elements[e]] = Arrays.copyOfRange(values, e * length, (e + 1) * length);
            }
        }
        List<Iterate> iterates = domain.patches().stream()
                .map(patch -> Iterate.ofElements(
                        patch,
                        rules,
                        Arrays.stream(patch.elements())
                                .mapToObj(element -> states[element])
                                .flatMapToDouble(Arrays::stream)
                                .toArray()))
                .toList();
        return setup.session().engine().create(iterates, true, (iterate, unused) -> iterate);
    }

    private static double[] numbers(Patch patch) {
        return Arrays.stream(patch.elements()).asDoubleStream().toArray();
    }
}
