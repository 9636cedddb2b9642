package org.freematerial.store.result;

import java.util.ArrayList;
import java.util.List;
import org.freematerial.design.Field;

/** What a viewer calls the components of an array. Without names, ParaView takes any six for XX, YY, ZZ, XY, YZ, XZ. */
final class ComponentNames {
    private static final List<String> SOLID = List.of("XX", "YY", "ZZ", "sqrt2_YZ", "sqrt2_XZ", "sqrt2_XY");
    private static final List<String> PLANE = List.of("XX", "YY", "sqrt2_XY");
    private static final List<String> SHELL = List.of("11", "22", "sqrt2_12");
    private static final List<String> VECTOR = List.of("X", "Y", "Z");
    private static final List<String> MOTION = List.of("X", "Y", "Z", "RX", "RY", "RZ");

    private ComponentNames() {}

    /** Empty for a scalar. */
    static List<String> of(DataArray array, boolean shell) {
        int count = array.components();
        String name = array.name().replaceFirst("^layer\\d+_", "");
        if (count == 1) {
            return List.of();
        }
        if (array.place() != DataArray.Place.CELL_DATA) {
            return count <= MOTION.size() ? MOTION.subList(0, count) : numbered(count);
        }
        if (name.equals(DesignArrays.ELASTICITY) || name.equals(DesignArrays.SHEAR)) {
            return upperTriangle(name.equals(DesignArrays.SHEAR) ? "D" : "E", count);
        }
        if (DesignArrays.isPlainStress(name)) {
            return PlainStress.NAMES;
        }
        if (List.of(DesignArrays.STRESS, Field.TOP_STRESS, Field.BOTTOM_STRESS).stream()
                .anyMatch(name::startsWith)) {
            return count == SOLID.size() ? SOLID : shell ? SHELL : PLANE;
        }
        return name.startsWith(DesignArrays.DIRECTION) || name.startsWith(DesignArrays.AXIS) ? VECTOR : numbered(count);
    }

    private static List<String> upperTriangle(String symbol, int count) {
        int order = (int) Math.sqrt(2.0 * count);
        List<String> names = new ArrayList<>();
        for (int row = 1; row <= order; row++) {
            for (int column = row; column <= order; column++) {
                names.add(symbol + row + column);
            }
        }
        return names;
    }

    private static List<String> numbered(int count) {
        List<String> names = new ArrayList<>();
        while (names.size() < count) {
            names.add(Integer.toString(names.size() + 1));
        }
        return names;
    }
}
