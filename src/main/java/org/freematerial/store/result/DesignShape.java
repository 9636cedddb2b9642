package org.freematerial.store.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Model;
import org.freematerial.geometry.Body;
import org.freematerial.geometry.IsoSurface;
import org.freematerial.geometry.PartField;
import org.freematerial.geometry.Polish;
import org.freematerial.geometry.Triangles;
import org.jspecify.annotations.Nullable;

/**
 * Where a design's material is, and in a solid the closed surface that holds as much. The page, the picture, design.stl
 * and the summary all take it from here. After an analysis it is the whole model.
 */
public final class DesignShape {
    /** Above this ratio a mesh is mostly tetrahedra, whose amounts scatter so much that they are averaged twice. */
    private static final int CELLS_PER_NODE = 2;

    /** The search for the level ends at this relative error of the volume, or after so many surfaces. */
    private static final double ACCURACY = 2e-3;

    private static final int TRIALS = 24;

    /** A surface whose volume is further from the design's gets a warning. */
    private static final double MISFIT = 0.03;

    private final Run run;
    private final Body body;
    private final Filling filling;
    private final BitSet kept = new BitSet();
    private final BitSet barred = new BitSet();
    private final double[] shares;
    private @Nullable Cut cut;

    /** The surface at one level. */
    private record Trial(double level, IsoSurface surface, Triangles triangles, double volume) {}

    /**
     * A closed surface of a solid's design, and what a user must know of it.
     *
     * @param level as a share of the largest amount
     * @param designVolume the sum of volume times amount over the upper bound, with the passive elements
     * @param pieces the separate bodies; cavities do not count
     * @param joined whether in each load case a piece reaches both a load and a support
     */
    public record Cut(
            double level,
            IsoSurface surface,
            Triangles triangles,
            double volume,
            double designVolume,
            int pieces,
            boolean joined,
            List<String> warnings) {
        /** One line, as the commands print it. */
        public String describe() {
            return DesignShape.describe(level, volume, designVolume, pieces);
        }
    }

    private DesignShape(Run run) {
        this.run = run;
        body = Body.of(run.structure().mesh(), run.structure().volumes());
        filling = new Filling(run);
        for (int cell = 0; cell < body.cells().count(); cell++) {
            for (int i = 0; filling.isFixed(cell) && i < body.cells().size(cell); i++) {
                (filling.isSolid(cell) ? kept : barred).set(body.cells().corner(cell, i));
            }
        }
        double[] designed = body.toNodes(element -> filling.isFixed(element) ? 0 : 1);
        double[] means = spread(designed, filling::share);
        if (body.solid() && filling.isPart()) {
            keepLoadedNodes();
            shares = PartField.fit(body, means, filling::isSolid, element -> !filling.isFixed(element), kept::get);
        } else if (body.solid() && body.cells().count() > CELLS_PER_NODE * means.length) {
            shares = spread(designed, element -> body.mean(element, node -> means[node]));
        } else {
            shares = means;
        }
    }

    public static DesignShape of(Run run) {
        return new DesignShape(run);
    }

    /** Whether a run is of a solid. */
    public static boolean hasSurface(Run run) {
        return run.structure().model().kind() == Model.Kind.SOLID;
    }

    /** The mean around each node over the elements that were designed; where there are none, 1 in a passive solid. */
    private double[] spread(double[] designed, IntToDoubleFunction share) {
        double[] means = body.toNodes(element -> filling.isFixed(element) ? 0 : share.applyAsDouble(element));
        Arrays.setAll(means, node -> designed[node] > 0 ? means[node] / designed[node] : kept.get(node) ? 1 : 0);
        return means;
    }

    /** Smoothing must not cut off the corner of a part on which a load acts. */
    private void keepLoadedNodes() {
        BitSet loaded = LoadPaths.underNodalLoads(run.structure());
        for (int cell = 0; cell < body.cells().count(); cell++) {
            for (int i = 0; filling.isSolid(cell) && i < body.cells().size(cell); i++) {
                if (loaded.get(body.cells().corner(cell, i))) {
                    kept.set(body.cells().corner(cell, i));
                }
            }
        }
    }

    public Run run() {
        return run;
    }

    public Body body() {
        return body;
    }

    public Filling filling() {
        return filling;
    }

    /** At each corner node, the amount as a share of {@link Filling#largest}. Shared. */
    public double[] shares() {
        return shares;
    }

    /** Whether a node is inside at every level, as those of passive material are. */
    public boolean isKept(int node) {
        return kept.get(node);
    }

    /** Whether every designed element is at the lower bound. The shares are then zero. */
    public boolean isEmpty() {
        return filling.isEmpty();
    }

    /** The surface of a solid that holds the design's volume, or comes closest to it. */
    public synchronized Cut cut() {
        if (cut == null) {
            cut = assess(filling.isPart() ? ofPart(PartField.LEVEL, true) : search(), true);
        }
        return cut;
    }

    /** The surface of a solid at a share of the largest amount. */
    public Cut cut(double level, Origin origin) {
        double most = Arrays.stream(shares).max().orElseThrow();
        if (isEmpty()) {
            throw new InputException(origin, "the design is empty, so no level cuts it", "Leave the level out");
        }
        if (!(level > 0 && level < most)) {
            throw new InputException(
                    origin,
                    "the design has no surface at the level " + level,
                    "Give a share of the largest amount, above 0 and below " + Math.floor(1000 * most) / 1000);
        }
        return assess(filling.isPart() ? ofPart(level, false) : trial(level), false);
    }

    private Trial trial(double level) {
        IsoSurface surface = new IsoSurface(body, shares, level, kept::get, barred::get, IsoSurface.MARGIN);
        Triangles triangles = Triangles.of(surface);
        return new Trial(level, surface, triangles, triangles.volume());
    }

    /** A part's field is fitted to one level, and polishing makes up what its volume lacks. */
    private Trial ofPart(double level, boolean matched) {
        double[] field = PartField.joined(body, shares, level, filling::isSolid, kept::get);
        IsoSurface surface = new IsoSurface(body, field, level, kept::get, barred::get, Polish.MARGIN);
        Triangles triangles = Polish.of(
                surface, matched ? filling.volume() : Triangles.of(surface).volume());
        return new Trial(level, surface, triangles, triangles.volume());
    }

    /** The volume falls as the level rises. Steps by the secant are kept within a bracket, which halving narrows. */
    private Trial search() {
        double target = filling.volume();
        double low = 0;
        double high = 1;
        boolean settled = isEmpty() || run.problem().isEmpty();
        Trial last = trial(settled ? 0.5 : levelByNodes(target));
        Trial best = last;
        Trial before = last;
        for (int count = 1; !settled && count < TRIALS && misfit(best) > ACCURACY; count++) {
            low = last.volume > target ? last.level : low;
            high = last.volume > target ? high : last.level;
            // Without a second point, the slope is that of a field that spreads evenly over its range.
            double slope = count == 1 ? -target : (last.volume - before.volume) / (last.level - before.level);
            double next = last.level + (target - last.volume) / slope;
            before = last;
            last = trial(next > low && next < high && count % 4 != 0 ? next : (low + high) / 2);
            // Of two levels that miss, one that shows too much is of more use than one that shows nothing.
            best = Math.abs(Math.log(last.volume / target)) < Math.abs(Math.log(best.volume / target)) ? last : best;
        }
        return best;
    }

    private double misfit(Trial trial) {
        return Math.abs(trial.volume - filling.volume()) / Math.max(filling.volume(), Double.MIN_NORMAL);
    }

    /** A first guess, below the highest share: the level above which the nodes stand for a volume. */
    private double levelByNodes(double volume) {
        double[] byShare = new double[1000];
        double perNode = Arrays.stream(body.volumes()).sum()
                / Arrays.stream(body.nodeVolumes()).sum();
        for (int node = 0; node < shares.length; node++) {
            int bin = (int) Math.ceil(byShare.length * (kept.get(node) ? 1 : shares[node])) - 1;
            byShare[Math.max(0, Math.min(byShare.length - 1, bin))] += perNode * body.nodeVolumes()[node];
        }
        int bin = byShare.length - 1;
        for (double above = byShare[bin]; bin > 0 && above < volume * (1 - ACCURACY); above += byShare[bin]) {
            bin--;
        }
        return Math.max(0.5, bin - 0.5) / byShare.length;
    }

    private Cut assess(Trial trial, boolean searched) {
        LoadPaths paths = new LoadPaths(run.structure(), body, trial.surface::isInside);
        List<String> warnings = new ArrayList<>();
        if (!isEmpty() && misfit(trial) > MISFIT) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The surface holds %.3g times the design's volume%s.",
                    trial.volume / filling.volume(),
                    searched ? ", and no level comes closer: the design is too even or too fine for this mesh" : ""));
        }
        paths.warning().ifPresent(warnings::add);
        return new Cut(
                trial.level,
                trial.surface,
                trial.triangles,
                trial.volume,
                filling.volume(),
                paths.pieces(),
                paths.joined(),
                warnings);
    }

    static String describe(double level, double volume, double designVolume, int pieces) {
        return String.format(
                Locale.ROOT,
                "level %.3g, volume %.6g against the design's %.6g, %d piece%s",
                level,
                volume,
                designVolume,
                pieces,
                pieces == 1 ? "" : "s");
    }
}
