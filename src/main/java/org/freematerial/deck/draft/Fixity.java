package org.freematerial.deck.draft;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Link;
import org.freematerial.fem.Model;
import org.freematerial.fem.Support;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Region;

/** The dofs that are held at zero in one step or subcase. */
public final class Fixity {
    private final byte[] masks;
    private final Origin[] origins;

    public Fixity(Mesh mesh) {
        this(new byte[mesh.nodes()], new Origin[mesh.nodes()]);
    }

    private Fixity(byte[] masks, Origin[] origins) {
        this.masks = masks;
        this.origins = origins;
    }

    public Fixity copy() {
        return new Fixity(masks.clone(), origins.clone());
    }

    /** Holds more {@link Dofs} of a node, in its local axes. */
    public void hold(int node, int dofs, Origin origin) {
        masks[node] |= (byte) dofs;
        origins[node] = origin;
    }

    /** The {@link Dofs} of a node that are held. */
    public int held(int node) {
        return masks[node];
    }

    /** Whether both hold the same dofs, among those that the nodes of a model have. */
    public boolean matches(Fixity other, Model model) {
        BitSet turning = new BitSet();
        for (Link link : model.attachments().links()) {
            if (link instanceof Link.Rigid rigid) {
                turning.set(rigid.reference());
            }
        }
        int ofElements = (1 << model.kind().components()) - 1;
        for (int node = 0; node < masks.length; node++) {
            int existing = node >= model.mesh().usedNodes() || turning.get(node) ? Dofs.ALL : ofElements;
            if (((masks[node] ^ other.masks[node]) & existing) != 0) {
                return false;
            }
        }
        return true;
    }

    /** One support for each combination of dofs. */
    public List<Support> supports() {
        Map<Byte, IntArrayList> nodes = new TreeMap<>();
        for (int node = 0; node < masks.length; node++) {
            if (masks[node] != 0) {
                nodes.computeIfAbsent(masks[node], unused -> new IntArrayList()).add(node);
            }
        }
        List<Support> supports = new ArrayList<>();
        nodes.forEach((mask, held) -> supports.add(
                new Support(origins[held.get(0)], Region.ofNodes(held.toArray()), Dofs.toSet(mask), true)));
        return supports;
    }
}
