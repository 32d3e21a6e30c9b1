package org.skang.squeal.internal.sql;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the passwords in JDBC URLs, so that no message shows one. */
public final class Passwords {
    private static final Pattern IN_URL =
            Pattern.compile("(?i)(?<=(?:password|pwd)=)[^&;]+|(?<=//[^/:@]{1,99}:)[^/@]+(?=@)");

    private Passwords() {}

    /** The text with stars for each password in a URL. */
    public static String hide(String text) {
        return IN_URL.matcher(text).replaceAll("***");
    }

    /** The passwords in a URL. */
    public static Stream<String> in(String url) {
        return IN_URL.matcher(url).results().map(MatchResult::group);
    }
}
