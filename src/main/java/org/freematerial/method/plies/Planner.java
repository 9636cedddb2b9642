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
    Layout size(Layout layout, Choice choice) {
        return Layout.byElement(
                choice.choose(layout.groups(), layout.picks(), layout.picks(), laminate -> true)
                        .picks(),
                layout.guide());
    }

    /** The first zones of a layout by element. Their laminates are only a start. */
    Layout zone(Layout layout, Choice choice) {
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
            return Layout.byZone(picks, zoneOf, layout.guide());
        }
        Choice.Result free = choice.choose(layout.groups(), layout.picks(), layout.picks(), laminate -> true);
        Row lagrangian = Row.combine(choice.rows(), free.multipliers());
        if (choice.rows().stream().anyMatch(row -> row.kind() == Row.Kind.BUCKLING)) {
            anchor(lagrangian, layout.laid(choice.laminates()));
        }
        int[] palette = zoning.palette(choice, lagrangian, free.picks(), rules.zones());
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

    private static Layout assigned(int[] places, int[] palette, Guide guide) {
        return new Layout(Arrays.stream(places).map(place -> palette[place]).toArray(), Zoning.compact(places), guide);
    }

    /**
     * New laminates for the zones, stacked by one guide within the rules.
     *
     * @param settled whether the zones' borders and the guide are to stay
     */
    Layout book(Layout layout, Choice choice, boolean settled) {
        int[] centres = layout.zonePicks();
        if (settled) {
            return Layout.byZone(
                    choice.choose(layout.groups(), centres, centres, this::keepsRuns)
                            .picks(),
                    layout.zoneOf(),
                    layout.guide());
        }
        Layout zones = layout;
        Choice.Result best = choice.choose(zones.groups(), centres, centres, laminate -> true);
        for (int turn = 0; findsZones() && turn < ALTERNATIONS; turn++) {
            int[] places = zoning.assign(choice, Row.combine(choice.rows(), best.multipliers()), best.picks());
            Layout moved = assigned(places, best.picks(), layout.guide());
            int[] kept = assigned(places, zones.zonePicks(), layout.guide()).zonePicks();
            Choice.Result next = choice.choose(moved.groups(), kept, moved.zonePicks(), laminate -> true);
            if (next.merit() >= best.merit()) {
                break;
            }
            best = next;
            zones = Layout.byZone(kept, moved.zoneOf(), layout.guide());
        }
        Guide guide = arranged(zones, best, choice.rows());
        Choice.Result stacked = choice.with(catalogue.stacked(guide))
                .choose(zones.groups(), zones.zonePicks(), best.picks(), this::keepsRuns);
        return Layout.byZone(stacked.picks(), zones.zoneOf(), guide);
    }

    private Guide arranged(Layout zones, Choice.Result chosen, List<Row> rows) {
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
