package org.freematerial.method.plies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.freematerial.design.Certificate;
import org.freematerial.design.Design;
import org.freematerial.design.Domain;
import org.freematerial.design.PlyBook;
import org.freematerial.design.Stock;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.problem.Plies;
import org.freematerial.problem.Problem;
import org.freematerial.response.Audit;
import org.freematerial.response.CaseResponse;

/** Checks a stored ply book or sized sheet from its files alone: the rules, every figure, and the bound. */
public final class BookCheck {
    /** What was found afresh. */
    public record Found(double compliance, double volumeFraction, OptionalDouble lowerBound, OptionalDouble gap) {}

    private static final Found NOTHING =
            new Found(Double.NaN, Double.NaN, OptionalDouble.empty(), OptionalDouble.empty());

    private BookCheck() {}

    /** Each rule of stacking or zoning that a book breaks. */
    static List<String> brokenRules(Problem problem, PlyBook book) {
        Plies rules = problem.design().plies().orElseThrow();
        Stock stock = new Stock(rules);
        List<String> broken = new ArrayList<>();
        for (int zone = 1; zone <= book.zones(); zone++) {
            double[] stacking = book.stacking(zone);
            double[] counts = Arrays.stream(rules.angles())
                    .map(angle -> (double)
                            Arrays.stream(stacking).filter(own -> own == angle).count())
                    .toArray();
            if (stock.families().stream().anyMatch(family -> counts[family[0]] != counts[family[family.length - 1]])) {
                broken.add("zone " + zone + " is not balanced");
            }
            if (Arrays.stream(counts)
                    .anyMatch(count -> count < rules.minShare() * stacking.length - 2 * Catalogue.ROUNDING)) {
                broken.add("zone " + zone + " has less than the least share of an angle");
            }
            if (laminate(stock, stacking).excess(rules.maxRun()) > 0) {
                broken.add("zone " + zone + " has more than " + rules.maxRun() + " like plies in a row");
            }
        }
        int[] given = rules.zoneOf();
        if (given.length == 0 ? book.zones() > rules.zones() : !Arrays.equals(book.zoneOf(), numbered(given))) {
            broken.add("the zones are not those that design.zones allows");
        }
        return broken;
    }

    /** From 1, and 0 where passive. */
    private static int[] numbered(int[] given) {
        int first = Arrays.stream(given).anyMatch(zone -> zone < 0) ? 0 : 1;
        return Arrays.stream(Zoning.compact(given)).map(zone -> zone + first).toArray();
    }

    private static Laminate laminate(Stock stock, double[] stacking) {
        List<Double> angles = Arrays.stream(stock.angles()).boxed().toList();
        return Laminate.of(
                stock,
                Arrays.stream(stacking, 0, stacking.length / 2)
                        .mapToInt(angles::indexOf)
                        .toArray());
    }

    /** Records in the audit each claim of a result that does not hold. */
    public static Found check(Problem problem, Solution stored, Workers workers, Audit audit) {
        Shell shell = Shell.of(problem);
        boolean claimsLimits = stored.status().solved();
        Laminate[] laid = new Laminate[shell.size()];
        List<String> misses = new ArrayList<>();
        if (shell.stock().isSheet()) {
            Arrays.setAll(
                    laid, e -> Laminate.sheet(shell.stock(), stored.design().amount()[shell.elements()[e]]));
        } else {
            Optional<PlyBook> book = PlyBook.of(problem, stored.fields());
            audit.require(book.isPresent(), "the cell data zone and plies do not make a ply book");
            if (book.isEmpty()) {
                return NOTHING;
            }
            misses.addAll(brokenRules(problem, book.get()));
            List<Laminate> laminates = IntStream.rangeClosed(1, book.get().zones())
                    .mapToObj(zone -> laminate(shell.stock(), book.get().stacking(zone)))
                    .toList();
            Arrays.setAll(laid, e -> laminates.get(book.get().zoneOf()[shell.elements()[e]] - 1));
        }
        boolean within = Arrays.stream(laid)
                .mapToDouble(Laminate::thickness)
                .allMatch(t -> t >= (1 - Audit.SUMMED) * problem.design().min()
                        && t <= (1 + Audit.SUMMED) * problem.design().max());
        audit.require(within, "a thickness is outside the bounds");
        if (!within) {
            return NOTHING;
        }
        Account account = new Account(shell, laid, workers);
        compare(account, stored, audit);
        misses.addAll(account.margins().misses());
        if (claimsLimits) {
            misses.forEach(miss -> audit.require(false, miss));
        }
        audit.require(
                stored.status() != Status.INFEASIBLE || !misses.isEmpty(),
                "the status is infeasible, but the design meets its limits");
        double fraction = shell.fraction(laid);
        audit.compare("the volume fraction", stored.volumeFraction().orElse(Double.NaN), fraction, Audit.SUMMED);
        if (stored.status() == Status.INFEASIBLE) {
            audit.figures(account.figures());
            return new Found(account.trial().compliance(), fraction, OptionalDouble.empty(), OptionalDouble.empty());
        }
        double bound =
                Math.max(bound(shell, stored, workers), ShellRelaxation.vibrationBound(account.trial(), workers));
        account.addBound(bound);
        audit.figures(account.figures());
        double gap = 1 - bound / account.margins().objective();
        audit.compare("the lower bound", stored.lowerBound().orElse(Double.NaN), bound, Audit.SOLVED);
        audit.require(
                !claimsLimits || Math.abs(stored.gap().orElse(Double.NaN) - gap) <= Audit.SOLVED,
                "the gap is " + Audit.number(gap) + ", not "
                        + Audit.number(stored.gap().orElse(Double.NaN)));
        audit.require(
                stored.status() != Status.OPTIMAL || gap <= problem.solver().tolerance() + Audit.SUMMED,
                "the status is optimal, but the gap is above the tolerance");
        return new Found(
                account.trial().compliance(),
                fraction,
                OptionalDouble.of(bound),
                claimsLimits ? OptionalDouble.of(gap) : OptionalDouble.empty());
    }

    private static void compare(Account account, Solution stored, Audit audit) {
        Design design = account.design();
        audit.require(account.trial().converged(), "the analysis did not converge");
        audit.compare("the thickness", stored.design().amount(), design.amount(), Audit.SUMMED);
        audit.compare("the elasticity", stored.design().elasticity(), design.elasticity(), Audit.SUMMED);
        audit.compare("the compliance", stored.compliance(), account.trial().compliance(), Audit.SOLVED);
        List<CaseResponse> cases = account.cases(account.trial().weights(), new double[0]);
        for (int loadCase = 0; loadCase < cases.size(); loadCase++) {
            CaseResponse claim = stored.cases().get(loadCase);
            CaseResponse found = cases.get(loadCase);
            String where = " in load case '" + claim.name() + "'";
            audit.compare("the compliance" + where, claim.compliance(), found.compliance(), Audit.SOLVED);
            audit.compare("the largest stress" + where, claim.maxStress(), found.maxStress(), Audit.SOLVED);
            audit.compare(
                    "the largest displacement" + where, claim.maxDisplacement(), found.maxDisplacement(), Audit.SOLVED);
        }
    }

    /** Only the free part of the dual field is used, so the bound holds even for one that ignores the supports. */
    private static double bound(Shell shell, Solution stored, Workers workers) {
        Problem problem = shell.problem();
        Certificate.Bound proven = ShellRelaxation.of(problem)
                .map(relaxed -> {
                    Domain domain = Domain.of(relaxed, workers);
                    double[] nodal = new double[domain.vectors().length()];
                    for (int loadCase = 0; loadCase < stored.cases().size(); loadCase++) {
                        domain.vectors().insert(stored.cases().get(loadCase).dual(), loadCase, nodal);
                    }
                    double[] weights = problem.goal().worstCase()
                            ? stored.cases().stream()
                                    .mapToDouble(own -> Math.abs(own.weight()))
                                    .toArray()
                            : domain.weights();
                    return ShellRelaxation.prove(
                            relaxed,
                            domain,
                            problem.structure().contract(nodal, domain.vectors().cases()),
                            weights,
                            workers);
                })
                .orElse(new Certificate.Bound(0, new double[0], new double[0]));
        return PlyRun.lowerBound(problem, PlyRun.catalogue(shell), proven);
    }
}
