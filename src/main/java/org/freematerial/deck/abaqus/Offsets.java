package org.freematerial.deck.abaqus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.freematerial.deck.draft.Frame;
import org.freematerial.deck.draft.Units;
import org.freematerial.fem.Member;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.linalg.Vec;

/**
 * Where CalculiX applies a force at a node of offset shells or beams: at the middle of their section, unless sections
 * that differ meet there.
 */
final class Offsets {
    /** CalculiX joins sections by a rigid knot when their directions differ by more than 20 degrees. */
    private static final double KNOT = 2 * Math.sin(Math.toRadians(20) / 2);

    private final Assembly assembly;
    private final Map<Integer, List<Vec>> arms = new HashMap<>();

    Offsets(Assembly assembly, Model model) {
        this.assembly = assembly;
        Units units = assembly.units();
        boolean any = assembly.cards("SHELL SECTION", "BEAM SECTION").stream()
                .anyMatch(card -> Stream.of("OFFSET", "OFFSET1", "OFFSET2")
                        .anyMatch(name -> !card.keyword().option(name, "0").matches("[+-]?[0.]*")));
        for (int unit = 0; any && unit < units.size(); unit++) {
            Vec arm = arm(unit, units, model);
            Arrays.stream(units.nodes(unit))
                    .forEach(node -> arms.computeIfAbsent(node, unused -> new ArrayList<>())
                            .add(arm));
        }
    }

    private static Vec arm(int unit, Units units, Model model) {
        Member member = units.isMember(unit) ? units.member(unit) : null;
        if (member instanceof Member.Beam beam) {
            Frame axes = Frame.ofXY(Vec.ZERO, units.span(unit), Vec.at(beam.orientation(), 0), beam.origin());
            return axes.direction(
                    new Vec(0, beam.profile().centroid()[0], beam.profile().centroid()[1]));
        }
        Section section =
                member instanceof Member.Shell shell ? shell.section() : member == null ? model.section(unit) : null;
        return section instanceof Section.Shell shell
                ? units.sheet(unit).orElseThrow().normal().times(shell.offset())
                : Vec.ZERO;
    }

    /** From a node to the point at which a force along a direction acts; zero where that makes no moment. */
    Vec arm(int node, Vec direction) {
        List<Vec> meeting = arms.getOrDefault(node, List.of());
        Vec mean = meeting.stream().reduce(Vec.ZERO, Vec::plus).times(1.0 / Math.max(1, meeting.size()));
        boolean turns = mean.cross(direction).length() > 1e-9 * mean.length()
                && meeting.stream()
                        .allMatch(arm -> Math.abs(arm.length() - meeting.get(0).length()) < 1e-6 * mean.length()
                                && arm.minus(meeting.get(0)).length() < KNOT * arm.length());
        return turns
                        && !assembly.rules()
                                .decides(
                                        "a force on an offset shell or beam acts at its node",
                                        "a force on an offset shell or beam acts at the middle of its section")
                ? mean
                : Vec.ZERO;
    }
}
