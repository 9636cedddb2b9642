package org.freematerial.report;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.freematerial.report.paint.Colour;
import org.freematerial.report.paint.ColourMap;

/** The colours and lamps of design.png, as the page's scripts take them. */
final class Look {
    private Look() {}

    static Map<String, Object> describe() {
        Map<ColourMap, Object> maps = new TreeMap<>();
        for (ColourMap map : ColourMap.values()) {
            maps.put(map, Arrays.stream(map.table()).map(Colour::css).toList());
        }
        Map<String, Object> lighting = Map.of(
                "ambient",
                Camera.AMBIENT,
                "lamps",
                Camera.LAMPS.stream().map(lamp -> lamp.toArray()).toList());
        Map<String, float[]> colours = Map.of(
                "outline", Colour.OUTLINE.toArray(),
                "passive", Colour.PASSIVE.toArray(),
                "member", Colour.MEMBER.toArray(),
                "paper", Colour.PAPER.toArray(),
                "ink", Colour.INK.toArray(),
                "support", Colour.SUPPORT.toArray(),
                "load", Colour.LOAD.toArray());
        return Map.of("maps", maps, "lighting", lighting, "colours", colours);
    }
}
