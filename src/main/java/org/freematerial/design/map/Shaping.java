package org.freematerial.design.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.freematerial.linalg.Workers;
import org.freematerial.mesh.Mesh;
import org.freematerial.problem.Manufacturing;

/**
 * The manufacturing rules on a mesh, in two forms. The smooth one maps variables to a field over the elements, whose
 * level sets nearly meet the rules. The {@link Cutter} makes a part of that field which meets them exactly.
 */
public final class Shaping {
    private final Billet stock;
    private final Sites sites;
    private final Filter filter;
    private final Optional<LineRules> draw;
    private final Optional<Overhang> overhang;
    private final boolean[] needed;
    private final boolean[] barred;
    private final double[] siteSizes;
    private final double[] sizes;
    private final Cutter cutter;

    /** The sizes are the volumes of all elements, passive or not. */
    public Shaping(Billet stock, double[] sizes, Manufacturing wanted, Workers workers) {
        this.stock = stock;
        this.sizes = sizes;
        Mesh mesh = stock.mesh();
        Cloud cloud = Cloud.of(mesh);
        PointTree tree = new PointTree(cloud.points());
        sites = new Sites(mesh, wanted.symmetry(), extrusion(wanted));
        siteSizes = sites.sum(sizes);
        // A blur as wide as the ball of a member leaves few members that are thinner.
        double ball = Math.max(
                        0,
                        wanted.minMember()
                                - Arrays.stream(cloud.shortest()).average().orElseThrow())
                / 2;
        filter = new Filter(sites.cloud(), siteSizes, mesh.dimension(), ball, workers);
        draw = wanted.draw()
                .map(mould -> new LineRules(
                        mesh,
                        cloud,
                        mould.direction(),
                        mould.sides() == 2 ? LineRules.Run.ANYWHERE : LineRules.Run.FROM_START));
        overhang = wanted.overhang().map(build -> new Overhang(mesh, cloud, tree, build.direction(), build.angle()));
        List<Symmetry> mirrors = wanted.symmetry().stream()
                .map(mirror -> new Symmetry(mirror, cloud, tree))
                .toList();
        Optional<LineRules> extrusion = Optional.of(wanted.extrusion())
                .filter(direction -> direction.length > 0)
                .map(direction -> new LineRules(mesh, cloud, direction, LineRules.Run.WHOLE));

        needed = new boolean[sizes.length];
        barred = stock.hollow().clone();
        for (boolean[] before = new boolean[0]; !Arrays.equals(before, barred); ) {
            before = barred.clone();
            mirrors.forEach(mirror -> mirror.bar(barred));
            Stream.concat(extrusion.stream(), draw.stream()).forEach(lines -> lines.bar(barred));
            overhang.ifPresent(rule -> rule.bar(barred, stock.kept()));
        }
        double[] cost = new double[sizes.length];
        for (int element = 0; element < needed.length; element++) {
            needed[element] = stock.kept()[element] || stock.loaded()[element];
            barred[element] &= !needed[element];
            cost[element] = barred[element] ? Double.POSITIVE_INFINITY : 1;
        }
        List<Rule> rules = new ArrayList<>(mirrors);
        extrusion.ifPresent(rules::add);
        // These rules leave no choice, so the optimizer should know from the start what they add.
        rules.forEach(rule -> rule.grow(needed, cost));

        if (wanted.minMember() > 0) {
            rules.add(0, new MemberSize(mesh, cloud, tree, wanted.minMember(), stock.kept()));
        }
        draw.ifPresent(rules::add);
        overhang.ifPresent(rules::add);
        OnePiece piece = new OnePiece(mesh, sizes);
        rules.add(piece);
        cutter = new Cutter(stock, sizes, piece, rules, needed, barred);
    }

    /** A draw to one side, across a mirror, leaves only extrusions. */
    private static double[] extrusion(Manufacturing wanted) {
        return wanted.draw()
                .filter(mould -> wanted.extrusion().length == 0 && mould.sides() == 1)
                .map(Manufacturing.Draw::direction)
                .filter(direction -> wanted.symmetry().stream()
                        .anyMatch(mirror -> Math.abs(Cloud.dot(mirror.normal(), direction)) > 1 - Cloud.ROUNDING))
                .orElse(wanted.extrusion());
    }

    public Cutter cutter() {
        return cutter;
    }

    /** The volume that each variable stands for. */
    public double[] variableSizes() {
        return siteSizes;
    }

    /** The variables that come nearest to a field over the elements. */
    public double[] variables(double[] field) {
        double[] weighted = new double[field.length];
        Arrays.setAll(
                weighted, element -> sizes[element] * (needed[element] ? 1 : barred[element] ? 0 : field[element]));
        double[] variables = sites.sum(weighted);
        Arrays.setAll(variables, site -> Math.min(1, variables[site] / siteSizes[site]));
        return variables;
    }

    /** From variables in [0, 1] to the field. The sharpness is that of the maxima in draw and overhang. */
    public DesignMap field(double sharpness) {
        DesignMap map = filter.then(sites).then(DesignMap.pin(needed, barred));
        DesignMap drawn = draw.map(rule -> map.then(rule.fill(sharpness))).orElse(map);
        return overhang.map(rule -> drawn.then(rule.trim(sharpness, stock.kept())))
                .orElse(drawn);
    }

    /** From the field to densities. */
    public DesignMap density(Projection projection) {
        return projection.then(DesignMap.pin(needed, barred));
    }
}
