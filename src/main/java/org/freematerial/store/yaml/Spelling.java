package org.freematerial.store.yaml;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Guesses what a mistyped word was meant to be. */
public final class Spelling {
    /** A word is close if at most one letter in so many is wrong. */
    private static final int LETTERS_PER_SLIP = 4;

    /** Fewer letters are part of too many words to be an abbreviation, and a slip makes another word of them. */
    private static final int SHORTEST = 3;

    private Spelling() {}

    /** The nearest candidate, if the word is a slip away from it, abbreviates it or extends it. */
    public static Optional<String> nearest(String word, Collection<String> candidates) {
        String typed = plain(Value.shorten(word));
        return candidates.stream()
                .filter(candidate -> isClose(typed, plain(candidate)))
                .min(Comparator.comparingInt(candidate -> slips(typed, plain(candidate))));
    }

    private static String plain(String word) {
        return word.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
    }

    private static boolean isClose(String typed, String candidate) {
        int shorter = Math.min(typed.length(), candidate.length());
        int longer = Math.max(typed.length(), candidate.length());
        if (shorter < SHORTEST) {
            return typed.equals(candidate);
        }
        int slips = slips(typed, candidate);
        boolean abbreviated = typed.startsWith(candidate)
                || (candidate.startsWith(typed.substring(0, SHORTEST)) && slips == candidate.length() - typed.length());
        return abbreviated || slips <= Math.max(1, longer / LETTERS_PER_SLIP);
    }

    /** The fewest letters to add, drop, change or swap with their neighbour. */
    private static int slips(String a, String b) {
        int[][] count = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    count[i][j] = i + j;
                    continue;
                }
                int change = count[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                count[i][j] = Math.min(change, 1 + Math.min(count[i - 1][j], count[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    count[i][j] = Math.min(count[i][j], count[i - 2][j - 2] + 1);
                }
            }
        }
        return count[a.length()][b.length()];
    }
}
