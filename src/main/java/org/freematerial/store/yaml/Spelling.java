package org.freematerial.store.yaml;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Guesses what a mistyped word was meant to be. */
final class Spelling {
    private Spelling() {}

    static String nearest(String word, Collection<String> candidates) {
        String typed = Value.shorten(word).toLowerCase(Locale.ROOT);
        return candidates.stream()
                .min(Comparator.comparingDouble(candidate -> unlikeness(typed, candidate.toLowerCase(Locale.ROOT))))
                .orElse("");
    }

    /** Relative to the lengths, so that an abbreviation is nearer to its word than to another short one. */
    private static double unlikeness(String a, String b) {
        return 1 - 2.0 * commonSubsequence(a, b) / Math.max(1, a.length() + b.length());
    }

    private static int commonSubsequence(String a, String b) {
        int[][] length = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i < a.length(); i++) {
            for (int j = 0; j < b.length(); j++) {
                length[i + 1][j + 1] =
                        a.charAt(i) == b.charAt(j) ? length[i][j] + 1 : Math.max(length[i][j + 1], length[i + 1][j]);
            }
        }
        return length[a.length()][b.length()];
    }
}
