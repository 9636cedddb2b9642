package org.freematerial.deck.text;

import java.util.stream.DoubleStream;

/** Numbers as Fortran programs write them, read in place from a stretch of text. */
public final class Numbers {
    public static final long NOT_AN_INTEGER = Long.MIN_VALUE;

    private static final int MAX_DIGITS = 18;
    private static final long LARGEST_EXACT = 1L << 53;
    private static final double[] EXACT_POWERS =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    private Numbers() {}

    /** Digits with an optional sign, or else {@link #NOT_AN_INTEGER}. */
    public static long integer(String text, int from, int to) {
        int at = afterSign(text, from, to);
        if (at == to || to - at > MAX_DIGITS) {
            return NOT_AN_INTEGER;
        }
        long value = 0;
        for (; at < to; at++) {
            int digit = text.charAt(at) - '0';
            if (digit < 0 || digit > 9) {
                return NOT_AN_INTEGER;
            }
            value = 10 * value + digit;
        }
        return text.charAt(from) == '-' ? -value : value;
    }

    /** The nearest double to 1.5, 15e-1, .15D1 or .15+1; NaN for anything that is not a finite number. */
    public static double real(String text, int from, int to) {
        long mantissa = 0;
        int digits = 0;
        int point = -1;
        int at = afterSign(text, from, to);
        for (; at < to; at++) {
            char c = text.charAt(at);
            if (c >= '0' && c <= '9') {
                mantissa = mantissa > LARGEST_EXACT ? mantissa : 10 * mantissa + (c - '0');
                digits++;
            } else if (c == '.' && point < 0) {
                point = digits;
            } else {
                break;
            }
        }
        long exponent = at == to ? 0 : exponent(text, at, to);
        if (digits == 0 || exponent == NOT_AN_INTEGER) {
            return Double.NaN;
        }
        long power = exponent - (point < 0 ? 0 : digits - point);
        if (mantissa > LARGEST_EXACT || Math.abs(power) >= EXACT_POWERS.length) {
            double value = Double.parseDouble(text.substring(from, at) + "e" + exponent);
            return Double.isFinite(value) ? value : Double.NaN;
        }
        // Both operands are exact, so the one rounding is correct (Clinger, 1990).
        double value = power < 0 ? mantissa / EXACT_POWERS[(int) -power] : mantissa * EXACT_POWERS[(int) power];
        return text.charAt(from) == '-' ? -value : value;
    }

    private static long exponent(String text, int from, int to) {
        return switch (text.charAt(from)) {
            case 'e', 'E', 'd', 'D' -> integer(text, from + 1, to);
            case '+', '-' -> integer(text, from, to);
            default -> NOT_AN_INTEGER;
        };
    }

    private static int afterSign(String text, int from, int to) {
        return from < to && (text.charAt(from) == '-' || text.charAt(from) == '+') ? from + 1 : from;
    }
}
