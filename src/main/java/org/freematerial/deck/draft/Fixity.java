package org.freematerial.deck.draft;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Link;
import org.freematerial.fem.Model;
import org.freematerial.fem.Support;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Region;

/** The dofs that are held in one step or subcase, and the motions that some of them are given. */
public final class Fixity {
    private final byte[] masks;
    private final Origin[] origins;
    /** Six values for each node that moves. */
    private final Map<Integer, double[]> moves = new TreeMap<>();

    private record Motion(int dofs, List<Double> values) {}

    public Fixity(Mesh mesh) {
        this(new byte[mesh.nodes()], new Origin[mesh.nodes()]);
    }

    private Fixity(byte[] masks, Origin[] origins) {
        this.masks = masks;
        this.origins = origins;
    }

    public Fixity copy() {
        Fixity copy = still();
        moves.forEach((node, values) -> copy.moves.put(node, values.clone()));
        return copy;
    }

    /** A copy that holds the same dofs at zero. */
    public Fixity still() {
        return new Fixity(masks.clone(), origins.clone());
    }

    /** Sets the motion of some {@link Dofs} of a node. */
    public void move(int node, int dofs, double value) {
        if (value == 0 && !moves.containsKey(node)) {
            return;
        }
        double[] values = moves.computeIfAbsent(node, unused -> new double[6]);
        Arrays.setAll(values, dof -> (dofs >> dof & 1) == 1 ? value : values[dof]);
        if (Arrays.stream(values).allMatch(any -> any == 0)) {
            moves.remove(node);
        }
    }

    public double motion(int node, int dof) {
        double[] values = moves.get(node);
        return values == null ? 0 : values[dof];
    }

    /** Adds a multiple of another's motions. */
    public void addMotions(Fixity other, double factor) {
        other.moves.forEach((node, values) ->
                IntStream.range(0, 6).forEach(dof -> move(node, 1 << dof, motion(node, dof) + factor * values[dof])));
    }

    public boolean moves() {
        return !moves.isEmpty();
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

    /** Whether both hold the same dofs at the same values, among those that the nodes of a model have. */
    public boolean matches(Fixity other, Model model) {
        BitSet turning = new BitSet();
        for (Link link : model.attachments().links()) {
            if (link instanceof Link.Rigid rigid) {
                turning.set(rigid.reference());
            }
        }
        model.attachments()
                .members()
                .forEach(member -> Arrays.stream(member.nodes()).forEach(turning::set));
        int ofElements = (1 << model.kind().components()) - 1;
        for (int node = 0; node < masks.length; node++) {
            int existing = node >= model.mesh().usedNodes() || turning.get(node) ? Dofs.ALL : ofElements;
            if (((masks[node] ^ other.masks[node]) & existing) != 0) {
                return false;
            }
        }
        return moves.size() == other.moves.size()
                && moves.entrySet().stream()
                        .allMatch(entry -> Arrays.equals(entry.getValue(), other.moves.get(entry.getKey())));
    }

    /** One support for each combination of dofs, and of values. */
    public List<Support> supports() {
        Map<Byte, IntArrayList> nodes = new TreeMap<>();
        for (int node = 0; node < masks.length; node++) {
            if (masks[node] != 0 && !moves.containsKey(node)) {
                nodes.computeIfAbsent(masks[node], unused -> new IntArrayList()).add(node);
            }
        }
        List<Support> supports = new ArrayList<>();
        nodes.forEach((mask, held) -> supports.add(
                new Support(origins[held.get(0)], Region.ofNodes(held.toArray()), Dofs.toSet(mask), true)));
        Map<Motion, IntArrayList> moving = new LinkedHashMap<>();
        moves.forEach((node, values) -> moving.computeIfAbsent(
                        new Motion(masks[node], Arrays.stream(values).boxed().toList()), unused -> new IntArrayList())
                .add(node));
        moving.forEach((motion, held) -> supports.add(new Support(
                origins[held.get(0)],
                Region.ofNodes(held.toArray()),
                Dofs.toSet(motion.dofs()),
                true,
                motion.values().stream().mapToDouble(Double::doubleValue).toArray())));
        return supports;
    }
}
