package org.freematerial.deck.nastran;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.Units;
import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Load;
import org.freematerial.fem.Member;
import org.freematerial.mesh.Mesh;

/** Interprets TEMP, TEMPD, TEMPP1 and TEMPRB as loads. */
final class TemperatureCards {
    private final Context context;
    /** The {@link Units} that expand, by the temperature at which they have no thermal strain. */
    private final Map<Double, IntArrayList> expanding = new TreeMap<>();

    TemperatureCards(Context context) {
        this.context = context;
    }

    void expands(int unit, double reference) {
        expanding.computeIfAbsent(reference, unused -> new IntArrayList()).add(unit);
    }

    /** The loads of a set, times a factor. They count from the initial set, or else from each material's TREF. */
    List<Load> loads(CaseControl.Choice set, Optional<CaseControl.Choice> initial, double factor) {
        List<Load> loads = new ArrayList<>();
        if (set.fields().id(0) == 0 || factor == 0) {
            return loads;
        }
        if (expanding.isEmpty()) {
            context.findings().note("No material expands, so the temperatures load nothing");
            return loads;
        }

        Field now = field(set);
        Optional<Field> before =
                initial.filter(chosen -> chosen.fields().id(0) != 0).map(this::field);
        expanding.forEach((reference, units) -> {
            Map<Boolean, List<Integer>> byOwn = Arrays.stream(units.toArray())
                    .boxed()
                    .collect(Collectors.partitioningBy(unit -> now.own().containsKey(unit)
                            || before.filter(old -> old.own().containsKey(unit)).isPresent()));
            int[] plain = byOwn.getOrDefault(false, List.of()).stream()
                    .mapToInt(Integer::intValue)
                    .toArray();
            IntToDoubleFunction rise =
                    node -> now.at(node) - before.map(old -> old.at(node)).orElse(reference);
            addNodal(loads, set.origin(), plain, node -> factor * rise.applyAsDouble(node));
            for (int unit : byOwn.getOrDefault(true, List.of())) {
                addOwn(loads, now, unit, factor);
                before.ifPresentOrElse(
                        old -> addOwn(loads, old, unit, -factor),
                        () -> loads.add(context.units()
                                .load(set.origin(), new int[] {unit}, new Load.Temperature(-factor * reference))));
            }
        });
        return loads;
    }

    private void addOwn(List<Load> loads, Field field, int unit, double factor) {
        Load.Temperature own = field.own().get(unit);
        if (own == null) {
            addNodal(loads, field.set().origin(), new int[] {unit}, node -> factor * field.at(node));
        } else {
            double[] gradient =
                    Arrays.stream(own.gradient()).map(slope -> factor * slope).toArray();
            loads.add(context.units()
                    .load(field.set().origin(), new int[] {unit}, new Load.Temperature(factor * own.rise(), gradient)));
        }
    }

    private void addNodal(List<Load> loads, Origin origin, int[] units, IntToDoubleFunction rise) {
        int[] nodes = Arrays.stream(units)
                .flatMap(unit -> Arrays.stream(context.units().nodes(unit)))
                .sorted()
                .distinct()
                .toArray();
        double[] rises = Arrays.stream(nodes).mapToDouble(rise).toArray();
        if (Arrays.stream(rises).anyMatch(any -> any != 0)) {
            loads.add(context.units().load(origin, units, new Load.NodalTemperature(nodes, rises)));
        }
    }

    /**
     * One set of temperatures.
     *
     * @param atNodes NaN where it gives none
     * @param own those of the units that have their own
     */
    private record Field(CaseControl.Choice set, Mesh mesh, double[] atNodes, Map<Integer, Load.Temperature> own) {
        double at(int node) {
            if (Double.isNaN(atNodes[node])) {
                throw new InputException(
                        set.origin(),
                        "the set " + set.value() + " gives " + mesh.describeNode(node) + " no temperature",
                        "Add a TEMP for it, or a TEMPD for all");
            }
            return atNodes[node];
        }
    }

    private Field field(CaseControl.Choice set) {
        int id = set.fields().id(0);
        double[] atNodes = new double[context.mesh().nodes()];
        Arrays.fill(atNodes, Double.NaN);
        for (Fields card : context.bulk().cards("TEMPD")) {
            IntStream.of(1, 3, 5, 7)
                    .filter(field -> card.integer(field, 0) == id)
                    .forEach(field -> Arrays.fill(atNodes, card.real(field + 1)));
        }
        Map<Integer, Load.Temperature> own = new HashMap<>();
        Numbering units = Numbering.ofUnits(context.mesh(), context.units());
        for (Fields card :
                context.bulk().sets(Set.of("TEMP", "TEMPP1", "TEMPRB")).getOrDefault(id, List.of())) {
            if (card.card().equals("TEMP")) {
                IntStream.of(2, 4, 6)
                        .filter(field -> !card.isBlank(field))
                        .forEach(field -> atNodes[context.nodes().one(card, field)] = card.real(field + 1));
                continue;
            }
            boolean plate = card.card().equals("TEMPP1");
            IntStream.concat(
                            IntStream.of(units.one(card, 2)),
                            Arrays.stream(units.list(card, plate ? 9 : 17, card.size(), true)))
                    .forEach(unit -> own.put(unit, plate ? ofPlate(card) : ofLine(card, unit)));
        }
        Mesh mesh = context.mesh();
        context.bulk()
                .middles
                .forEach(middle -> atNodes[mesh.findNode(middle.id())] =
                        (atNodes[mesh.findNode(middle.first())] + atNodes[mesh.findNode(middle.second())]) / 2);
        return new Field(set, context.mesh(), atNodes, own);
    }

    private static Load.Temperature ofPlate(Fields card) {
        return new Load.Temperature(
                card.real(3, 0), card.real(4, 0) == 0 ? new double[0] : new double[] {card.real(4)});
    }

    /** The card has each value at both ends. */
    private Load.Temperature ofLine(Fields card, int unit) {
        double[] means = IntStream.of(3, 5, 7)
                .mapToDouble(field -> (card.real(field, 0) + card.real(field + 1, 0)) / 2)
                .toArray();
        boolean bends = context.units().isMember(unit) && context.units().member(unit) instanceof Member.Beam;
        if (bends && (card.real(5, 0) != card.real(6, 0) || card.real(7, 0) != card.real(8, 0))) {
            context.findings()
                    .noteFirst(
                            "A beam whose gradient of temperature differs at its ends has their mean", card.origin());
        }
        return new Load.Temperature(means[0], bends ? Arrays.copyOfRange(means, 1, 3) : new double[0]);
    }
}
