package org.freematerial.deck.nastran;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import java.util.ArrayList;
import java.util.List;
import org.freematerial.deck.draft.Dofs;
import org.freematerial.deck.draft.ModelSize;
import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.Origin;
import org.freematerial.linalg.Vec;
import org.jspecify.annotations.Nullable;

/** The GRID cards, whose coordinate systems may be defined after them. */
final class Grids {
    private static final int POSITION_SYSTEM = 2;
    private static final int DISPLACEMENT_SYSTEM = 6;
    private static final int HELD = 7;
    private static final int BLANK = Integer.MIN_VALUE;

    private final List<Origin> origins = new ArrayList<>();
    private final IntArrayList ids = new IntArrayList();
    private final DoubleArrayList coordinates = new DoubleArrayList();
    /** The three fields that GRDSET has defaults for, of each grid. */
    private final IntArrayList settings = new IntArrayList();

    private final int[] defaults = new int[3];
    private @Nullable IntIntHashMap turned;

    void add(Fields card) {
        ModelSize.checkCount(size() + 1, "nodes", card.origin());
        card.requireAtMost(9);
        origins.add(card.origin());
        ids.add(card.id(1));
        coordinates.add(card.real(3, 0), card.real(4, 0));
        coordinates.add(card.real(5, 0));
        settings.add(card.integer(POSITION_SYSTEM, BLANK), card.integer(DISPLACEMENT_SYSTEM, BLANK));
        settings.add(card.isBlank(HELD) ? BLANK : Numbering.dofs(card, HELD));
    }

    void setDefaults(Fields grdset) {
        defaults[0] = grdset.integer(POSITION_SYSTEM, 0);
        defaults[1] = grdset.integer(DISPLACEMENT_SYSTEM, 0);
        defaults[2] = Numbering.dofs(grdset, HELD);
    }

    int size() {
        return ids.size();
    }

    int id(int row) {
        return ids.get(row);
    }

    Origin origin(int row) {
        return origins.get(row);
    }

    /** In the grid's {@link #positionSystem}. */
    Vec coordinates(int row) {
        return Vec.at(coordinates.buffer, row);
    }

    int positionSystem(int row) {
        return setting(row, 0);
    }

    int displacementSystem(int row) {
        return setting(row, 1);
    }

    /** The same by a grid's id; the basic system for anything else. */
    int displacementSystemOf(int id) {
        IntIntHashMap known = turned;
        if (known == null) {
            known = new IntIntHashMap();
            for (int row = 0; row < size(); row++) {
                if (displacementSystem(row) != 0) {
                    known.put(id(row), displacementSystem(row));
                }
            }
            turned = known;
        }
        return known.getOrDefault(id, 0);
    }

    /** The {@link Dofs} that are held in every subcase. */
    int held(int row) {
        return setting(row, 2);
    }

    private int setting(int row, int which) {
        int own = settings.get(3 * row + which);
        return own == BLANK ? defaults[which] : own;
    }
}
