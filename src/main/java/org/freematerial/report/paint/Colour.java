package org.freematerial.report.paint;

import java.util.HexFormat;

/** A colour in sRGB, each channel from 0 to 1. */
public record Colour(double red, double green, double blue) {
    public static final Colour PAPER = of(0xffffff);
    public static final Colour INK = of(0x1b2433);
    public static final Colour MUTED = of(0x5d6879);
    public static final Colour OUTLINE = of(0x9aa3b2);
    public static final Colour PASSIVE = of(0xa9a59d);
    public static final Colour MEMBER = of(0x76869c);

    public static final Colour SUPPORT = of(0xf0a020);
    public static final Colour LOAD = of(0xe0342b);

    public static Colour of(int rgb) {
        return new Colour((rgb >> 16 & 255) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0);
    }

    /** From Oklab (Ottosson 2020) in polar form, with the hue in degrees. */
    static Colour ofOklch(double lightness, double chroma, double hue) {
        double a = chroma * Math.cos(Math.toRadians(hue));
        double b = chroma * Math.sin(Math.toRadians(hue));
        double l = Math.pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
        double m = Math.pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
        double s = Math.pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
        return new Colour(
                encode(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s),
                encode(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s),
                encode(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s));
    }

    private static double encode(double linear) {
        return linear <= 0.0031308
                ? 12.92 * Math.max(0, linear)
                : 1.055 * Math.pow(Math.min(1, linear), 1 / 2.4) - 0.055;
    }

    public Colour times(double light) {
        return new Colour(light * red, light * green, light * blue);
    }

    public int rgb() {
        return pack(red, green, blue);
    }

    static int pack(double red, double green, double blue) {
        return channel(red) << 16 | channel(green) << 8 | channel(blue);
    }

    private static int channel(double value) {
        return Math.min(255, (int) (255 * value + 0.5));
    }

    public String css() {
        return "#" + HexFormat.of().toHexDigits(rgb(), 6);
    }

    public float[] toArray() {
        return new float[] {(float) red, (float) green, (float) blue};
    }
}
