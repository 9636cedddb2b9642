package org.freematerial.store.result;

import java.nio.ByteBuffer;

/**
 * An array of a VTU file. Its values are produced tuple by tuple while it is written, so no copy is ever held.
 *
 * @param name as readers will show it
 */
record DataArray(Place place, String name, Format format, int components, int tuples, Values values) {
    DataArray {
        name = legalName(name);
    }

    /** The element of the file that holds an array, in the order of the file. */
    enum Place {
        FIELD("FieldData"),
        POINTS("Points"),
        CELLS("Cells"),
        POINT_DATA("PointData"),
        CELL_DATA("CellData");

        final String tag;

        Place(String tag) {
            this.tag = tag;
        }
    }

    enum Format {
        FLOAT64("Float64", 8),
        FLOAT32("Float32", 4),
        INT64("Int64", 8),
        INT32("Int32", 4),
        UINT8("UInt8", 1);

        final String label;
        final int bytes;

        Format(String label, int bytes) {
            this.label = label;
            this.bytes = bytes;
        }

        void put(ByteBuffer buffer, double value) {
            switch (this) {
                case FLOAT64 -> buffer.putDouble(value);
                case FLOAT32 -> buffer.putFloat((float) value);
                case INT64 -> buffer.putLong((long) value);
                case INT32 -> buffer.putInt((int) value);
                case UINT8 -> buffer.put((byte) value);
            }
        }

        double get(ByteBuffer buffer) {
            return switch (this) {
                case FLOAT64 -> buffer.getDouble();
                case FLOAT32 -> buffer.getFloat();
                case INT64 -> (double) buffer.getLong();
                case INT32 -> buffer.getInt();
                case UINT8 -> Byte.toUnsignedInt(buffer.get());
            };
        }
    }

    @FunctionalInterface
    interface Values {
        double get(int tuple, int component);
    }

    /** Doubles that lie tuple after tuple. */
    static DataArray of(Place place, String name, int components, double[] values) {
        return new DataArray(
                place,
                name,
                Format.FLOAT64,
                components,
                values.length / components,
                (t, c) -> values[t * components + c]);
    }

    /** XML has no way to spell most control characters, and turns the others into spaces. */
    static String legalName(String name) {
        return name.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", "_");
    }

    /** The same with a constant after its own tuples, up to a count. */
    DataArray padded(int count, double filler) {
        Values longer = (tuple, component) -> tuple < tuples ? values.get(tuple, component) : filler;
        return count == tuples ? this : new DataArray(place, name, format, components, count, longer);
    }

    long bytes() {
        return (long) tuples * components * format.bytes;
    }
}
