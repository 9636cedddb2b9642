package org.freematerial.deck.text;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;

/** Small operations on the words of a deck. */
public final class Words {
    private static final int QUOTED_LENGTH = 40;
    private static final char NO_BREAK_SPACE = 0xA0;

    private Words() {}

    public static boolean isBlank(char c) {
        return c <= ' ' || c == NO_BREAK_SPACE;
    }

    public static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    /** The form in which keywords are compared: capitals, without blanks or stars. */
    public static String key(String word) {
        StringBuilder key = new StringBuilder(word.length());
        for (int k = 0; k < word.length(); k++) {
            if (!isBlank(word.charAt(k)) && word.charAt(k) != '*') {
                key.append(Character.toUpperCase(word.charAt(k)));
            }
        }
        return key.toString();
    }

    /** The keys of a list of words with commas between them. */
    public static Set<String> keys(String list) {
        return Arrays.stream(list.split(",", -1)).map(Words::key).collect(Collectors.toUnmodifiableSet());
    }

    /** A piece of the input that is short and printable enough for a message. */
    public static String shown(String text) {
        String start = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
        return start.replaceAll("\\p{Cc}", "?");
    }

    public static String quoted(String text) {
        return "'" + shown(text) + "'";
    }
}
