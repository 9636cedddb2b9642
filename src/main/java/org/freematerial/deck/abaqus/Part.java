package org.freematerial.deck.abaqus;

import com.carrotsearch.hppc.IntIntHashMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.freematerial.deck.draft.ElementShape;
import org.freematerial.deck.draft.ElementTable;
import org.freematerial.deck.draft.Frame;
import org.freematerial.diagnostics.Origin;
import org.freematerial.mesh.Mesh;

/**
 * One space of numbers and names: a part, an instance of one, or the assembly, which in a deck without parts is the whole
 * model. Ids are unique in the mesh once a part's offset is added to them.
 */
final class Part {
    final String name;
    final long offset;
    final Frame placement;
    final NodeTable nodes = new NodeTable();
    final ElementTable elements = new ElementTable();
    final Sets nodeSets = new Sets(this, true);
    final Sets elementSets = new Sets(this, false);

    private final Map<String, Part> instances = new HashMap<>();
    private final NavigableMap<Long, Part> byOffset = new TreeMap<>();
    private final IntIntHashMap elementRows = new IntIntHashMap();
    private final List<Keyword> keywords = new ArrayList<>();
    private final Map<String, List<Keyword>> byName = new HashMap<>();

    /** A keyword with the part whose numbers and names it uses. */
    record Card(Part part, Keyword keyword) {}

    /** A row of a part's elements. */
    record Element(Part part, int row) {
        ElementShape shape() {
            return part.elements.shape(row);
        }

        int[] nodesIn(Mesh mesh) {
            return part.elements.nodesIn(mesh, row, part.offset);
        }
    }

    /** What a label such as "Bolt-1.Head" means: the name "Head" in the part "Bolt-1". */
    record Qualified(Part part, String label) {}

    Part(String name, long offset, Frame placement) {
        this.name = name;
        this.offset = offset;
        this.placement = placement;
        byOffset.put(offset, this);
    }

    static String key(String name) {
        return name.toUpperCase(Locale.ROOT);
    }

    /** Makes this an instance of a part. */
    void copy(Part source) {
        nodes.addAll(source.nodes);
        ElementTable from = source.elements;
        for (int row = 0; row < from.size(); row++) {
            addElement(from.origin(row), from.id(row), from.shape(row), from.nodes(row));
        }
        nodeSets.addAll(source.nodeSets);
        elementSets.addAll(source.elementSets);
        source.keywords.forEach(this::keep);
    }

    void addInstance(Part instance) {
        instances.put(key(instance.name), instance);
        byOffset.put(instance.offset, instance);
    }

    Optional<Part> instance(String instanceName) {
        return Optional.ofNullable(instances.get(key(instanceName)));
    }

    /** With one instance, its numbers and names need no prefix, as in CalculiX. */
    Optional<Part> onlyInstance() {
        return instances.size() == 1 ? instances.values().stream().findFirst() : Optional.empty();
    }

    /** This part and its instances. */
    Collection<Part> withInstances() {
        return byOffset.values();
    }

    /** The element, here or in an instance, that has an id in the mesh. */
    Element element(long id) {
        Part holder = Objects.requireNonNull(byOffset.floorEntry(id)).getValue();
        return new Element(holder, holder.elementRow((int) (id - holder.offset)));
    }

    void addElement(Origin origin, int id, ElementShape shape, int[] nodeIds) {
        elementRows.put(id, elements.add(origin, id, shape, nodeIds));
    }

    /** The row of an element in {@link #elements}, or -1. */
    int elementRow(int id) {
        return elementRows.getOrDefault(id, -1);
    }

    void keep(Keyword keyword) {
        keywords.add(keyword);
        if (keyword.has("NAME")) {
            byName.computeIfAbsent(keyword.name() + "=" + key(keyword.value("NAME")), unused -> new ArrayList<>())
                    .add(keyword);
        }
    }

    List<Keyword> keywords() {
        return keywords;
    }

    /** The keywords of one kind with a name, here or in the instance that the name begins with. */
    List<Card> named(String kind, String label) {
        List<Keyword> own = byName.get(kind + "=" + key(label));
        if (own != null) {
            return own.stream().map(keyword -> new Card(this, keyword)).toList();
        }
        return inInstance(label)
                .map(inner -> inner.part().named(kind, inner.label()))
                .or(() -> onlyInstance().map(only -> only.named(kind, label)))
                .orElse(List.of());
    }

    /** Splits "instance.rest" or "assembly.instance.rest". */
    Optional<Qualified> inInstance(String label) {
        int start = 0;
        for (int attempt = 0; attempt < 2; attempt++) {
            int dot = label.indexOf('.', start);
            Part instance = dot < 0 ? null : instances.get(key(label.substring(start, dot)));
            if (instance != null) {
                return Optional.of(new Qualified(instance, label.substring(dot + 1)));
            }
            start = dot + 1;
        }
        return Optional.empty();
    }

    /** A name or number of this part as the assembly knows it. */
    String qualify(String label) {
        return name.isEmpty() ? label : name + "." + label;
    }
}
