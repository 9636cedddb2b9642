package org.freematerial.store.yaml;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.freematerial.store.yaml.Node.Mapping;
import org.freematerial.store.yaml.Node.Scalar;
import org.freematerial.store.yaml.Node.Sequence;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Present;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.events.DocumentEndEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ImplicitTuple;
import org.snakeyaml.engine.v2.events.MappingEndEvent;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceEndEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.events.StreamEndEvent;
import org.snakeyaml.engine.v2.events.StreamStartEvent;

/** Writes nodes as text that readers of YAML 1.1 and 1.2 understand alike. */
public final class YamlWriter {
    private static final Pattern WORD =
            Pattern.compile("(?!(?i:yes|no|on|off|true|false|null)$)[A-Za-z_][A-Za-z0-9_./-]*");

    private final List<Event> events = new ArrayList<>();

    private YamlWriter() {}

    /** A document, with a line for each key. */
    public static String document(Node node) {
        return write(node, false);
    }

    /** A value on one line. */
    public static String line(Node node) {
        return write(node, true).strip();
    }

    private static String write(Node node, boolean flow) {
        YamlWriter writer = new YamlWriter();
        writer.events.add(new StreamStartEvent());
        writer.events.add(new DocumentStartEvent(false, Optional.empty(), Map.of()));
        writer.add(node, flow);
        writer.events.add(new DocumentEndEvent(false));
        writer.events.add(new StreamEndEvent());
        DumpSettings settings = DumpSettings.builder()
                .setIndicatorIndent(2)
                .setIndentWithIndicator(true)
                .setSplitLines(false)
                .setWidth(Integer.MAX_VALUE)
                .build();
        return new Present(settings).emitToString(writer.events.iterator());
    }

    private void add(Node node, boolean flow) {
        if (node instanceof Mapping mapping) {
            events.add(new MappingStartEvent(Optional.empty(), Optional.empty(), true, style(flow)));
            mapping.entries().forEach((key, value) -> {
                scalar(key, false);
                add(value, flow);
            });
            events.add(new MappingEndEvent());
        } else if (node instanceof Sequence sequence) {
            boolean inline = flow || sequence.items().stream().noneMatch(Mapping.class::isInstance);
            events.add(new SequenceStartEvent(Optional.empty(), Optional.empty(), true, style(inline)));
            sequence.items().forEach(item -> add(item, inline || !hasListOfMaps(item)));
            events.add(new SequenceEndEvent());
        } else if (node instanceof Scalar scalar) {
            scalar(scalar.text(), scalar.plain());
        }
    }

    private static boolean hasListOfMaps(Node node) {
        return node instanceof Mapping mapping
                && mapping.entries().values().stream()
                        .anyMatch(value -> value instanceof Sequence list
                                && list.items().stream().anyMatch(Mapping.class::isInstance));
    }

    private static FlowStyle style(boolean flow) {
        return flow ? FlowStyle.FLOW : FlowStyle.BLOCK;
    }

    private void scalar(String text, boolean plain) {
        ScalarStyle style = plain || WORD.matcher(text).matches() ? ScalarStyle.PLAIN : ScalarStyle.DOUBLE_QUOTED;
        events.add(new ScalarEvent(Optional.empty(), Optional.empty(), new ImplicitTuple(true, true), text, style));
    }
}
