package org.freematerial.report.paint;

/** Colour scales. Between jumps, equal steps of the value are equal steps of lightness in Oklab. */
public enum ColourMap {
    /** From almost the paper's white through green to deep blue. */
    AMOUNT,
    /** From pale yellow through red to deep purple. */
    MAGNITUDE,
    /** From blue through white to red. */
    SIGNED,
    /** Once around the hues, in equal steps, at one lightness. */
    CYCLIC,
    /** Blues up to the middle, which is a limit, and reds beyond it. */
    RATIO,
    /** No scale: a pale background, and then 255 colours of which neighbours differ most. */
    KINDS;

    /** In degrees. Steps by it around the hues never come back to one. */
    private static final double GOLDEN_ANGLE = 137.508;

    /** The colour of a value from 0 to 1. */
    public Colour at(double t) {
        return switch (this) {
            case AMOUNT ->
                Colour.ofOklch(
                        0.975 - 0.6 * t, 0.015 + 0.086 * Math.tanh(3 * t) + 0.03 * Math.pow(t, 4), 140 + 128 * t);
            case MAGNITUDE -> Colour.ofOklch(0.975 - 0.66 * t, 0.025 + 0.16 * Math.sin(2.5 * t), 100 - 160 * t);
            case SIGNED -> {
                double away = Math.abs(2 * t - 1);
                yield Colour.ofOklch(0.97 - 0.52 * away, 0.15 * away, t < 0.5 ? 258 : 28);
            }
            case CYCLIC -> Colour.ofOklch(0.72, 0.12, 360 * t);
            case RATIO ->
                t < 0.5
                        ? Colour.ofOklch(0.975 - 0.8 * t, 0.01 + 0.24 * t, 215 + 70 * t)
                        : Colour.ofOklch(1.02 - 0.64 * t, 0.19 - 0.04 * t, 65 - 50 * t);
            case KINDS -> {
                long kind = Math.round(255 * t);
                yield kind == 0
                        ? Colour.ofOklch(0.94, 0.005, 260)
                        : Colour.ofOklch(0.82 - 0.11 * ((kind + 1) % 3), 0.125, 115 + GOLDEN_ANGLE * kind);
            }
        };
    }

    /** The colours of the values 0 to 255. */
    public Colour[] table() {
        Colour[] table = new Colour[256];
        for (int value = 0; value < table.length; value++) {
            table[value] = at(value / 255.0);
        }
        return table;
    }
}
