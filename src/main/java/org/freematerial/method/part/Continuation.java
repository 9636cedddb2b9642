package org.freematerial.method.part;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.freematerial.design.map.Cutter;
import org.freematerial.design.map.DesignMap.Image;
import org.freematerial.design.map.Projection;
import org.freematerial.design.map.Shaping;
import org.freematerial.method.Assessment;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Method;
import org.freematerial.method.Status;
import org.freematerial.problem.Goal;
import org.freematerial.response.Responses;
import org.jspecify.annotations.Nullable;

/**
 * From grey to a part, by {@link MovingAsymptotes} on the logarithms of the objective and the limits.
 *
 * <p>The {@link Stage stages} make the density ever more black and white. The <i>sharp</i> iterations that follow analyze
 * the cut itself, with all that the rules add to it. Each is a part that could be written, and whose figures steer the next
 * step.
 */
final class Continuation implements Method {
    private static final double MIDDLE = 0.5;

    /** Such a mesh's stages may end, if there are no limits, once an iteration changes the objective by less than this share. */
    private static final double SETTLED = 1e-3;

    // From this slope on, a design of which the member size must add so large a share is eroded further, step by step.
    // That makes thin walls useless. It costs stiffness, so designs whose members are thick enough are spared it.
    private static final double DISTINCT = 4;
    private static final double TOO_THIN = 0.2;
    private static final double EROSION_STEP = 0.01;
    private static final double MOST_EROSION = 0.2;

    /** A bold attempt is eroded this much from its start. */
    private static final double BOLD_EROSION = 0.14;

    /** The most of the budget that is kept for the rules. More would only thin the members that they have to thicken. */
    private static final double MOST_RESERVE = 0.15;

    /** It grows by at most this share in an iteration, so that the design can follow. */
    private static final double RESERVE_STEP = 0.007;

    /** On a mesh with so many elements, an iteration is worth more than the last percent of stiffness. */
    static final int LARGE = 100_000;

    // The sharp iterations: without limits, and with them.
    private static final int POLISH = 15;
    private static final int SETTLE = 50;

    /** If none of those has met the limits, so many more grow the lightest part, or go on with the stiffest. */
    private static final int RESCUE = 25;

    /** Each sharp iteration that misses a limit aims this much further below it, and each that meets it twice this less. */
    private static final double MARGIN_STEP = 0.002;

    /** The most that one step tries to take off a limit's logarithm. To ask for more makes it all noise. */
    private static final double MOST_GAIN = 0.2;

    // The multiplier of a limit that is missed by this much must rise, and any other may fall only so fast.
    private static final double MISSED = 0.03;
    private static final double RISE = 1.1;
    private static final double FALL = 0.75;

    /**
     * Where no compliance is limited, its logarithm joins that of the volume with this weight. That costs little, and keeps
     * a load path where the limits ask for none, or ask by fits and starts as stresses do.
     */
    private static final double STEADYING = 0.35;

    /** The share of the budget that a part under its own weight may leave. */
    private static final double UNSPENT = 0.02;

    /** The violation of a part whose void carries load: worse than that of any part that stands. */
    private static final double BROKEN = 1e6;

    // What a violation may cost. The budget can always be met, so it comes first.
    private static final double LIMIT_CAP = 30;
    private static final double BUDGET_CAP = 1e4;

    // The relative errors of the energy: enough for a gradient, and for a ratio that decides on a part.
    static final double ROUGH = 1e-4;
    private static final double FINE = 1e-9;

    private final DensityAnalyzer analyzer;
    private final Shaping shaping;
    private final Budget budget;
    private final double allowed;
    private final boolean stiffest;
    private final double lowerBound;
    /** For the stiffest part, the first is the objective. */
    private final List<Measure> measures;

    private final List<SmoothMaximum> aggregates;
    private final List<Stage> stages;
    private final MovingAsymptotes asymptotes;
    private final int firstLimit;
    private final boolean careful;

    private double[] variables;
    private final Trust trust = new Trust();
    private double[] margins;
    /** What a cut at the middle has of solid beyond the design that was analyzed. The budget holds for that cut. */
    private double reserve;

    private double erosion;
    private double lastObjective;
    private int count;
    private boolean met;
    private boolean broken;
    private @Nullable Point point;

    /** The design that was assessed. The levels are the logarithms of each measure's largest ratio. */
    private record Point(
            Image stiff,
            Image weighed,
            double[] costs,
            double solid,
            DensityTrial trial,
            List<Measure.Reading> readings,
            double[] levels) {}

    /**
     * How an attempt sets out.
     *
     * @param bold for few members, and stout ones
     * @param margins how far below the logarithm of each measure's limit it aims at first
     */
    record Approach(boolean bold, IntToDoubleFunction margins) {
        static final Approach PLAIN = new Approach(false, k -> 0);
        static final Approach BOLD = new Approach(true, k -> 0);
    }

    Continuation(
            DensityAnalyzer analyzer,
            Shaping shaping,
            List<Measure> measures,
            double[] start,
            double lowerBound,
            Approach approach) {
        this.analyzer = analyzer;
        this.shaping = shaping;
        this.measures = measures;
        this.lowerBound = lowerBound;
        budget = Budget.of(analyzer.problem());
        stiffest = analyzer.problem().goal() instanceof Goal.MinCompliance;
        allowed = analyzer.problem().goal() instanceof Goal.MinCompliance goal
                ? budget.solidFor(goal.volumeFraction())
                : 1;
        firstLimit = stiffest ? 1 : 0;
        aggregates = Stream.generate(SmoothMaximum::new).limit(measures.size()).toList();
        careful = analyzer.problem().limited() || analyzer.weight().acts();
        stages = Stage.schedule(start.length, careful, approach.bold);
        erosion = approach.bold ? BOLD_EROSION : 0;
        asymptotes = new MovingAsymptotes(shaping.variableSizes(), measures.size() + (spendsAll() ? 1 : 0));
        variables = shaping.variables(start);
        margins = new double[measures.size()];
        Arrays.setAll(margins, approach.margins);
    }

    /** Under its own weight a part would be stiffest as nothing, so it is made to use its budget. */
    private boolean spendsAll() {
        return stiffest && analyzer.weight().acts();
    }

    private boolean sharp() {
        return count >= stages.size();
    }

    private Stage stage() {
        return sharp() ? Stage.SHARP : stages.get(count);
    }

    @Override
    public Assessment assess(String job, boolean last) {
        boolean cuts = sharp() || last;
        Point now = cuts ? cut(job) : grey(job);
        point = now;
        double objective = stiffest ? now.trial.compliance() : budget.fraction(now.solid);
        double violation = Assessment.NO_LIMITS;
        for (int k = firstLimit; k < measures.size(); k++) {
            violation = Math.max(violation, Math.expm1(now.levels[k]));
        }
        if (cuts && stiffest && now.solid > allowed) {
            violation = Math.max(violation, now.solid / allowed - 1);
        }
        broken = cuts
                && PartCheck.voidCarries(
                        analyzer.certificate(), analyzer.problem().design(), now.trial.solved(), now.trial.densities());
        violation = broken ? Math.max(violation, 0) + BROKEN : violation;
        met |= cuts && violation <= 0;
        int wanted = measures.size() == firstLimit ? POLISH : met ? SETTLE : SETTLE + RESCUE;
        int left = stages.size() + wanted - count;
        return new Assessment(
                objective,
                cuts ? objective : Double.NaN,
                violation,
                lowerBound,
                Math.max(0, 1 - lowerBound / objective),
                analyzer.takeKrylovIterations(),
                // The loop keeps the best part of a phase that stalls, and the last of one that is solved.
                left <= 0 ? Optional.of(Status.STALLED) : Optional.empty());
    }

    private Point grey(String job) {
        Stage stage = stage();
        Image field = shaping.field(stage.sharpness()).at(variables);
        Image weighed = field.then(shaping.density(new Projection(stage.slope(), MIDDLE)));
        Image stiff = field.then(shaping.density(new Projection(stage.slope(), MIDDLE + stage.erosion() + erosion)));
        DensityTrial trial = analyzer.analyze(job, stiff.values(), stage.power(), ROUGH);
        double solid = budget.solid(weighed.values());
        boolean reserves = stiffest && stage.erosion() > 0;
        boolean erodes =
                stage.slope() >= DISTINCT && analyzer.problem().design().rules().minMember() > 0;
        if (reserves || erodes) {
            Cutter.Cut cut = shaping.cutter().at(field.values(), MIDDLE);
            double wanted = Math.min(MOST_RESERVE * allowed, (reserve + cut.volume() - solid) / 2);
            reserve = reserves ? Math.min(wanted, reserve + RESERVE_STEP * allowed) : 0;
            if (erodes && cut.thickening() > TOO_THIN * cut.volume()) {
                erosion = Math.min(MOST_EROSION, erosion + EROSION_STEP);
            }
        }
        return read(stiff, weighed, budget.shares(), solid, trial);
    }

    private Point cut(String job) {
        Image field = shaping.field(Stage.SHARP.sharpness()).at(variables);
        Cutter.Cut cut = stiffest
                ? shaping.cutter().within(field.values(), allowed)
                : shaping.cutter().at(field.values(), level());
        reserve = stiffest ? shaping.cutter().at(field.values(), MIDDLE).volume() - cut.volume() : 0;
        double[] densities = new double[cut.solid().length];
        Arrays.setAll(densities, element -> cut.solid()[element] ? 1 : 0);
        double level = Math.min(1, Math.max(0, cut.level()));
        Image smooth = field.then(shaping.density(new Projection(Stage.SHARP.slope(), level)));
        DensityTrial trial = analyzer.analyze(
                job, densities, Stage.SHARP.power(), analyzer.problem().limited() ? FINE : ROUGH / 10);
        // What the rules add is there anyway. Paid for it, the field takes it over, and starves no member unseen.
        double[] costs = new double[densities.length];
        Arrays.setAll(
                costs,
                e -> trust.guards(e) || (cut.solid()[e] && field.values()[e] <= cut.level())
                        ? -budget.shares()[e]
                        : budget.shares()[e]);
        return read(smooth, smooth, costs, cut.volume(), trial);
    }

    /** The rescue lowers the level, ever faster, until it takes in the whole design space. */
    private double level() {
        double progress = Math.max(0, count - stages.size() - SETTLE) / (double) RESCUE;
        return progress >= 1 ? Double.NEGATIVE_INFINITY : MIDDLE * (1 - progress * progress);
    }

    private Point read(Image stiff, Image weighed, double[] costs, double solid, DensityTrial trial) {
        List<Measure.Reading> readings =
                measures.stream().map(measure -> measure.read(trial)).toList();
        double[] levels = readings.stream().mapToDouble(Measure.Reading::level).toArray();
        return new Point(stiff, weighed, costs, solid, trial, readings, levels);
    }

    @Override
    public double step(String job) {
        Point now = Objects.requireNonNull(point);
        double[] before = variables;
        double objective = stiffest ? now.levels[0] : Math.log(budget.fraction(now.solid));
        double excess = Arrays.stream(now.levels, firstLimit, now.levels.length)
                .reduce(broken ? Math.log(BROKEN) : 0, Math::max);
        trust.observe(before, now.trial.densities(), objective, excess, sharp());
        if (!stiffest && count >= stages.size() + SETTLE) {
            variables = trust.best();
        } else {
            variables = trust.retreat(before).orElseGet(() -> advance(now));
        }
        boolean settled =
                now.costs.length >= LARGE && !careful && !sharp() && Math.abs(objective - lastObjective) < SETTLED;
        lastObjective = objective;
        Stage done = stage();
        count = settled ? Stage.skip(count) : count + 1;
        if (!stage().equals(done)) {
            trust.forget();
        }
        if (count == stages.size()) {
            asymptotes.restart();
        }
        double change = Double.MIN_NORMAL;
        for (int i = 0; i < before.length; i++) {
            change = Math.max(change, Math.abs(variables[i] - before[i]));
        }
        return change;
    }

    private double[] advance(Point now) {
        List<MovingAsymptotes.Row> rows = new ArrayList<>();
        // A part's void has no gradient, so that of its solid stands for both sides of the surface.
        double share = sharp() ? 2 / Stage.SHARP.power() : 1;
        for (int k = 0; k < measures.size(); k++) {
            Measure.Reading reading = now.readings.get(k);
            double[] byDensity = reading.gradient().apply(aggregates.get(k).slopes(reading.ratios()));
            if (sharp()) {
                margins[k] = Math.max(0, margins[k] + (now.levels[k] > 0 ? MARGIN_STEP : -2 * MARGIN_STEP));
            }
            double[] gradient = scaled(share, now.stiff.transpose().apply(byDensity));
            rows.add(new MovingAsymptotes.Row(
                    Math.min(MOST_GAIN, now.levels[k] + margins[k]),
                    gradient,
                    LIMIT_CAP,
                    now.levels[k] > MISSED ? RISE : FALL));
        }
        double reference = stiffest ? allowed : Math.max(now.solid, budget.floor());
        double[] byVolume = scaled(1 / reference, now.weighed.transpose().apply(now.costs));
        double move = trust.share() * stage().move();
        if (!stiffest) {
            if (!Responses.limitsCompliance(analyzer.problem().goal())) {
                double[] compliances = now.trial.solved().solution().compliances();
                double[] weights = Arrays.stream(compliances)
                        .map(compliance -> share * STEADYING / (compliances.length * compliance))
                        .toArray();
                double[] steadying = now.stiff.transpose().apply(now.trial.complianceGradient(weights));
                Arrays.setAll(byVolume, i -> byVolume[i] + steadying[i]);
            }
            return asymptotes.step(variables, byVolume, rows, move);
        }
        double excess = ((now.solid + reserve) / allowed - 1) / (sharp() ? 2 : 1);
        double[] objective = rows.set(0, new MovingAsymptotes.Row(excess, byVolume, BUDGET_CAP, 0))
                .gradient();
        if (spendsAll()) {
            rows.add(new MovingAsymptotes.Row(-excess - UNSPENT, scaled(-1, byVolume), LIMIT_CAP, 0));
        }
        return asymptotes.step(variables, objective, rows, move);
    }

    private static double[] scaled(double factor, double[] values) {
        return Arrays.stream(values).map(value -> factor * value).toArray();
    }

    /** The density of each element. */
    @Override
    public double[] design() {
        return Objects.requireNonNull(point).trial.densities();
    }

    @Override
    public void start(Optional<Checkpoints.Saved> saved) {
        saved.map(Checkpoints.Saved::driverState).ifPresent(state -> {
            variables = Checkpoints.array(state, "variables");
            trust.restore(state);
            margins = Checkpoints.array(state, "margins").clone();
            count = (int) Checkpoints.array(state, "count")[0];
            met = Checkpoints.array(state, "met")[0] > 0;
            reserve = Checkpoints.array(state, "reserve")[0];
            lastObjective = Checkpoints.array(state, "lastObjective")[0];
            erosion = Checkpoints.array(state, "erosion")[0];
            asymptotes.restore(state);
            analyzer.restore(state);
            for (int k = 0; k < aggregates.size(); k++) {
                aggregates.get(k).restore("weights" + k, state);
            }
        });
    }

    @Override
    public void save(Checkpoints to, int iteration) {
        Map<String, double[]> state = new HashMap<>();
        state.put("variables", variables);
        state.put("lastObjective", new double[] {lastObjective});
        state.put("erosion", new double[] {erosion});
        trust.save(state);
        state.put("margins", margins.clone());
        state.put("count", new double[] {count});
        state.put("met", new double[] {met ? 1 : 0});
        state.put("reserve", new double[] {reserve});
        asymptotes.save(state);
        analyzer.save(state);
        for (int k = 0; k < aggregates.size(); k++) {
            aggregates.get(k).save("weights" + k, state);
        }
        to.begin(iteration, 0).commit(state);
    }
}
