package org.freematerial.method.plies;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.problem.Plies;

/** Makes the next layout from the {@link Choice} that an analysis allows. */
final class Planner {
    /** How often the zones' borders and their laminates are improved in turn, after one analysis. */
    private static final int ALTERNATIONS = 3;

    private final Shell shell;
    private final Catalogue catalogue;
    private final Plies rules;
    private final Zoning zoning;

    Planner(Shell shell, Catalogue catalogue) {
        this.shell = shell;
        this.catalogue = catalogue;
        rules = shell.stock().plies();
        zoning = new Zoning(shell);
    }

    boolean findsZones() {
        return rules.zoneOf().length == 0;
    }

    boolean keepsRuns(Laminate laminate) {
        return shell.stock().isSheet() || laminate.excess(rules.maxRun()) == 0;
    }

    /** Each element takes the laminate that suits it, in any order of plies. */
    LaminateMap size(LaminateMap layout, Choice choice) {
        return LaminateMap.byElement(
                choice.choose(layout.groups(), layout.picks(), layout.picks(), laminate -> true)
                        .picks(),
                layout.guide());
    }

    /** The first zones of a layout by element. Their laminates are only a start. */
    LaminateMap zone(LaminateMap layout, Choice choice) {
        if (!findsZones()) {
            int[] zoneOf = Zoning.compact(Arrays.stream(shell.elements())
                    .map(element -> rules.zoneOf()[element])
                    .toArray());
            int[] picks = Arrays.stream(Zoning.groups(zoneOf))
                    .mapToInt(group -> catalogue.start(catalogue.levelUpTo(Arrays.stream(group)
                            .mapToDouble(e -> choice.laminates()[layout.picks()[e]].thickness())
                            .average()
                            .orElseThrow())))
                    .toArray();
            return LaminateMap.byZone(picks, zoneOf, layout.guide());
        }
        return found(layout, choice, new int[0]);
    }

    /** New zones, for what each element would choose for itself. */
    private LaminateMap found(LaminateMap layout, Choice choice, int[] known) {
        Choice.Result free = choice.choose(
                LaminateMap.byElement(layout.picks(), layout.guide()).groups(),
                layout.picks(),
                layout.picks(),
                laminate -> true);
        Row lagrangian = Row.combine(choice.rows(), free.multipliers());
        if (choice.rows().stream().anyMatch(row -> row.kind() == Row.Kind.BUCKLING)) {
            anchor(
                    lagrangian,
                    LaminateMap.byElement(free.picks(), layout.guide()).laid(choice.laminates()));
        }
        int[] palette = zoning.palette(choice, lagrangian, free.picks(), known, rules.zones());
        return assigned(zoning.assign(choice, lagrangian, palette), palette, layout.guide());
    }

    /**
     * The rows know only the lowest modes, but a sized shell is near to buckling all over. So where they would have an
     * element thinner, a cost in D^-1 is added that makes its present thickness the cheapest.
     */
    private static void anchor(Row lagrangian, Laminate[] laid) {
        double[] costs = lagrangian.costs();
        for (int e = 0, at = 0; e < laid.length; e++, at += Laminate.FEATURES) {
            double[] features = laid[e].features();
            double slope = 0;
            for (int k = 0; k < Laminate.FEATURES; k++) {
                slope += Laminate.power(k) * costs[at + k] * features[k];
            }
            for (int k = 0; k < 6; k++) {
                // The product of D and its inverse has the trace 3, and the power is -3.
                costs[at + Laminate.BENDING_INVERSE + k] += Math.max(0, slope) / 9 * features[Laminate.BENDING + k];
            }
        }
    }

    private static LaminateMap assigned(int[] places, int[] palette, Guide guide) {
        return new LaminateMap(
                Arrays.stream(places).map(place -> palette[place]).toArray(), Zoning.compact(places), guide);
    }

    /** New laminates for the zones, within the rules under the present guide. */
    LaminateMap refill(LaminateMap layout, Choice choice) {
        int[] centres = layout.zonePicks();
        return LaminateMap.byZone(
                choice.choose(layout.groups(), centres, centres, this::keepsRuns)
                        .picks(),
                layout.zoneOf(),
                layout.guide());
    }

    /**
     * New borders and laminates for the zones, and a guide that stacks them within the rules.
     *
     * @param anew whether to try zones that are found afresh, too
     */
    LaminateMap book(LaminateMap layout, Choice choice, boolean anew) {
        Plan plan = improved(layout, choice);
        if (anew && findsZones() && rules.zones() > 1) {
            Plan other = improved(found(layout, choice, plan.chosen.picks()), choice);
            plan = other.chosen.merit() < plan.chosen.merit() ? other : plan;
        }
        Guide guide = arranged(plan.zones, plan.chosen, choice.rows());
        Choice.Result stacked = choice.with(catalogue.stacked(guide))
                .choose(plan.zones.groups(), plan.zones.zonePicks(), plan.chosen.picks(), this::keepsRuns);
        return LaminateMap.byZone(stacked.picks(), plan.zones.zoneOf(), guide);
    }

    /** Zones, with the laminates around which their windows lie, and those chosen for them. */
    private record Plan(LaminateMap zones, Choice.Result chosen) {}

    /** Each zone gets its best laminate, and each element its best zone, in turn. */
    private Plan improved(LaminateMap layout, Choice choice) {
        int[] centres = layout.zonePicks();
        Plan plan = new Plan(layout, choice.choose(layout.groups(), centres, centres, laminate -> true));
        for (int turn = 0; findsZones() && turn < ALTERNATIONS; turn++) {
            int[] picks = plan.chosen.picks();
            int[] places = zoning.assign(choice, Row.combine(choice.rows(), plan.chosen.multipliers()), picks);
            LaminateMap moved = assigned(places, plan.zones.zonePicks(), layout.guide());
            Choice.Result next = choice.choose(
                    moved.groups(),
                    moved.zonePicks(),
                    assigned(places, picks, layout.guide()).zonePicks(),
                    laminate -> true);
            if (next.merit() >= plan.chosen.merit()) {
                break;
            }
            plan = new Plan(moved, next);
        }
        return plan;
    }

    private Guide arranged(LaminateMap zones, Choice.Result chosen, List<Row> rows) {
        // Zones with one laminate count as one.
        int[] picks =
                Arrays.stream(zones.zoneOf()).map(zone -> chosen.picks()[zone]).toArray();
        int[][] groups = Zoning.groups(Zoning.compact(picks));
        double[] costs = Row.combine(rows, chosen.multipliers()).summed(groups).costs();
        double area = shell.area();
        return Stacking.arrange(
                shell.stock(),
                zones.guide(),
                IntStream.range(0, groups.length)
                        .mapToObj(k -> new Stacking.Zone(
                                catalogue.counts(picks[groups[k][0]]),
                                Arrays.copyOfRange(costs, k * Laminate.FEATURES, (k + 1) * Laminate.FEATURES),
                                Arrays.stream(groups[k])
                                                .mapToDouble(e -> shell.areas()[e])
                                                .sum()
                                        / area))
                        .toList());
    }
}
