package org.freematerial.store.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.freematerial.fem.Model;
import org.freematerial.mesh.Region;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.Manufacturing;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Key;

/** Reads the rules of shape under {@code manufacturing}. */
record Rules(Block rules, Model model) {
    /** Empty where no rule is given. */
    Optional<Manufacturing> of(DesignModel design) {
        List<Key<?>> ofParts = List.of(RuleKeys.MIN_MEMBER, RuleKeys.DRAW, RuleKeys.OVERHANG);
        DesignSpaces.onlyFor(DesignModel.PART, design, rules, ofParts);
        DesignSpaces.onlyFor(DesignModel.PLIES, design, rules, List.of(RuleKeys.MIN_SHARE, RuleKeys.MAX_RUN));
        Directions directions = new Directions(model.kind() == Model.Kind.PLANE);
        List<Manufacturing.Mirror> mirrors = rules.find(RuleKeys.SYMMETRY).orElse(List.of()).stream()
                .map(plane -> mirror(plane, directions))
                .toList();
        if (mirrors.isEmpty()
                && !rules.has(RuleKeys.EXTRUSION)
                && ofParts.stream().noneMatch(rules::has)) {
            return Optional.empty();
        }
        return Optional.of(new Manufacturing(
                rules.find(RuleKeys.MIN_MEMBER).orElse(0.0),
                mirrors,
                rules.has(RuleKeys.EXTRUSION) ? directions.direction(rules, RuleKeys.EXTRUSION) : new double[0],
                rules.find(RuleKeys.DRAW)
                        .map(draw -> new Manufacturing.Draw(
                                directions.direction(draw, RuleKeys.Draw.DIRECTION), draw.get(RuleKeys.Draw.SIDES))),
                rules.find(RuleKeys.OVERHANG)
                        .map(build -> new Manufacturing.Overhang(
                                directions.direction(build, RuleKeys.Overhang.DIRECTION),
                                build.get(RuleKeys.Overhang.ANGLE)))));
    }

    private Manufacturing.Mirror mirror(Block plane, Directions directions) {
        plane.get(RuleKeys.Mirror.THROUGH, () -> {
            Region.Box bounds = model.mesh().bounds();
            double[] middle = new double[bounds.low().length];
            Arrays.setAll(middle, axis -> (bounds.low()[axis] + bounds.high()[axis]) / 2);
            return Arrays.copyOf(middle, 3);
        });
        return new Manufacturing.Mirror(
                directions.direction(plane, RuleKeys.Mirror.NORMAL), directions.point(plane, RuleKeys.Mirror.THROUGH));
    }
}
