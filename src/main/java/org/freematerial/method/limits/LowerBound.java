package org.freematerial.method.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.Certificate;
import org.freematerial.design.Domain;
import org.freematerial.design.Field;
import org.freematerial.design.Rates;
import org.freematerial.design.cell.CellBounds;
import org.freematerial.engine.Shards;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.MaterialShard;
import org.freematerial.method.Setup;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Stability;
import org.freematerial.response.Deformation;
import org.freematerial.response.Duals;
import org.freematerial.response.Pencils;
import org.freematerial.response.Sensitivity;
import org.freematerial.response.StressRule;

/**
 * The {@link Certificate} under the further limits that keep a problem convex. Under one on vibration, every admissible design has x'(A - lambda M)x &gt;= 0 for any x, so
 * these forms may be added to the energy that it stores. With the limit's multiplier as the x, the bound is sharp.
 *
 * <p>Under a limit c for each load case, every admissible design has u'Au &gt;= (f'u)^2 / c in each. The proof adds these up
 * with equal weights, so the multipliers of the cases are in the sizes of their u.
 */
public final class LowerBound {
    private final Setup setup;
    private final Structure structure;
    private final Pencils pencils;
    private final double limit;

    private record Query(CellBounds bounds, Duals duals) {}

    public LowerBound(Setup setup) {
        this.setup = setup;
        structure = setup.domain().structure();
        pencils = Pencils.of(setup.problem(), setup.domain(), setup.session().workers());
        limit = setup.problem().stability().map(Stability::vibrationEigenvalue).orElse(0.0);
    }

    /** The proof of some multipliers. Their weights are scaled to the problem's. */
    public Search.Proof prove(String job, Shards<Candidate> shards, Duals duals) {
        Domain domain = setup.domain();
        Goal goal = setup.problem().goal();
        double total = Arrays.stream(duals.weights()).sum();
        double[] weights = goal.worstCase() && total > 0
                ? Arrays.stream(duals.weights()).map(weight -> weight / total).toArray()
                : domain.weights();
        double scale =
                total > 0 ? Math.sqrt((byCase(goal) ? 1 : Arrays.stream(weights).sum()) / total) : 1;
        List<Field> fields = fields(duals.modes().stream()
                .map(mode -> Arrays.stream(mode.shape()).map(x -> scale * x).toArray())
                .toList());
        double[] dual = new double[domain.loads().length];
        for (int loadCase = 0; total > 0 && loadCase < weights.length; loadCase++) {
            double size = byCase(goal) ? Math.sqrt(weights.length * duals.weights()[loadCase] / total) : 1;
            domain.vectors()
                    .insert(
                            Arrays.stream(structure.contract(duals.deformation().displacements()[loadCase], 1))
                                    .map(u -> size * u)
                                    .toArray(),
                            loadCase,
                            dual);
        }
        return new Search.Proof(prove(job + ": lower bound", goal, shards, dual, weights, fields), fields);
    }

    private static boolean byCase(Goal goal) {
        return goal instanceof Goal.MinVolume lightest && lightest.caseLimits().length > 0;
    }

    /** The fields that a result keeps of nodal x. */
    private List<Field> fields(List<double[]> shapes) {
        int components = structure.components();
        return IntStream.range(0, shapes.size())
                .mapToObj(index -> new Field(
                        Field.DUAL_MODE + (index + 1),
                        true,
                        components,
                        Arrays.copyOf(
                                shapes.get(index), components * structure.mesh().nodes())))
                .toList();
    }

    /** The bound of free displacements, with the x among the fields of a result. Only their free parts are used. */
    public Certificate.Bound prove(
            String job,
            Goal goal,
            Shards<? extends MaterialShard> shards,
            double[] dual,
            double[] weights,
            List<Field> fields) {
        Domain domain = setup.domain();
        List<Duals.Mode> modes = new ArrayList<>();
        double offset = 0;
        if (goal instanceof Goal.MinVolume lightest && byCase(goal)) {
            double[] equal = new double[weights.length];
            Arrays.fill(equal, 1.0 / equal.length);
            double[] works = domain.vectors().dots(domain.loads(), dual);
            double needed = IntStream.range(0, works.length)
                    .mapToDouble(i -> equal[i] * works[i] * works[i] / lightest.caseLimits()[i])
                    .sum();
            Goal one = new Goal.MinVolume(needed > 0 ? Math.pow(CaseVectors.dot(equal, works), 2) / needed : 1, true);
            return new Certificate.Bound(
                    prove(job, one, shards, dual, equal, fields).value(), dual, domain.weights());
        }
        for (Field field : fields) {
            if (limit > 0 && field.name().startsWith(Field.DUAL_MODE)) {
                double[] x = structure.expand(
                        structure.contract(Arrays.copyOf(field.values(), structure.rows() * structure.components()), 1),
                        1);
                double[] forces = new double[x.length];
                domain.constant().forEach(part -> part.addProduct(x, 1, forces));
                offset += CaseVectors.dot(x, forces)
                        - limit * CaseVectors.dot(x, pencils.constantMass().times(x));
                modes.add(new Duals.Mode(x, -1, limit * pencils.density()));
            }
        }
        Duals duals = new Duals(
                new Deformation(StressRule.NONE, domain.expandEach(dual)), 0, weights, new double[0][], modes);
        List<double[]> rates = new ArrayList<>();
        shards.collect(job, new Query(setup.bounds(), duals), LowerBound::rates, (part, index) -> rates.add(part));
        return new Certificate(domain, setup.bounds())
                .prove(goal, setup.ties().map(ties -> ties.even(rates)).orElse(rates), dual, weights, offset);
    }

    private static double[] rates(MaterialShard shard, Query query) {
        Sensitivity sensitivity = new Sensitivity(shard.filled(), new double[0], query.duals);
        Rates rates = new Rates(shard.patch(), query.bounds);
        for (int element = 0; element < shard.patch().size(); element++) {
            sensitivity.select(element);
            rates.set(element, sensitivity.moments());
        }
        return rates.values();
    }
}
