package org.freematerial.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as a reader wants them: few digits, and an exponent only where it helps. */
final class NumberText {
    private NumberText() {}

    static String text(double value) {
        return text(value, 5);
    }

    /** With at most so many significant digits; a dash for what is no number. */
    static String text(double value, int digits) {
        return text(value, new MathContext(digits));
    }

    /** Rounded down, so that it stays a bound. */
    static String lowerBound(double value) {
        return text(value, new MathContext(5, RoundingMode.FLOOR));
    }

    private static String text(double value, MathContext rounding) {
        if (!Double.isFinite(value)) {
            return "–";
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(rounding).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -3 && exponent < 6
                ? rounded.toPlainString()
                : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    static String percent(double fraction) {
        return text(100 * fraction, 3) + "%";
    }

    /**
     * How far above its bound an objective is, in percent of the bound or as a factor. A gap is a share of the objective,
     * so that 0.5 is twice the bound. It is rounded up, so that "within" stays true.
     */
    static String distance(double gapOfObjective) {
        double excess = gapOfObjective / (1 - gapOfObjective);
        return excess > 0.5
                ? "a factor of " + text(1 + excess, new MathContext(3, RoundingMode.CEILING))
                : roundedUp(excess);
    }

    /** A gap in percent. */
    static String roundedUp(double gap) {
        if (!Double.isFinite(gap)) {
            return text(gap);
        }
        MathContext upward = new MathContext(gap < 0.01 ? 1 : 2, RoundingMode.CEILING);
        BigDecimal percent = BigDecimal.valueOf(Math.max(gap, 1e-12)).movePointRight(2);
        return percent.round(upward).stripTrailingZeros().toPlainString() + "%";
    }

    static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    static String duration(double seconds) {
        if (seconds < 120) {
            return text(Math.rint(100 * seconds) / 100, 3) + " s";
        }
        return seconds < 7200 ? text(seconds / 60, 3) + " min" : text(seconds / 3600, 3) + " h";
    }
}
