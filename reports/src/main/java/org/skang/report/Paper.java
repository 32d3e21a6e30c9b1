package org.skang.report;

import java.util.Locale;
import java.util.Set;

/** The size of a sheet, in millimetres. */
public record Paper(double width, double height) {
    /** 297 by 420 mm. */
    public static final Paper A3 = new Paper(297, 420);

    /** 210 by 297 mm. */
    public static final Paper A4 = new Paper(210, 297);

    /** 148 by 210 mm. */
    public static final Paper A5 = new Paper(148, 210);

    /** 8.5 by 11 inches. */
    public static final Paper LETTER = new Paper(215.9, 279.4);

    /** 8.5 by 14 inches. */
    public static final Paper LEGAL = new Paper(215.9, 355.6);

    private static final Set<String> LETTER_COUNTRIES =
            Set.of("BZ", "CA", "CL", "CO", "CR", "GT", "MX", "NI", "PA", "PH", "PR", "SV", "US", "VE");

    /** Throws {@link IllegalArgumentException} for a size that a PDF cannot have. */
    public Paper {
        if (!(Math.min(width, height) >= 5 && Math.max(width, height) <= 5000)) {
            throw new IllegalArgumentException(
                    "paper must be from 5 to 5000 mm each way, not " + width + " by " + height);
        }
    }

    /** A3, A4, A5, Letter or Legal, in any letter case. */
    public static Paper named(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "a3" -> A3;
            case "a4" -> A4;
            case "a5" -> A5;
            case "letter" -> LETTER;
            case "legal" -> LEGAL;
            default -> throw new IllegalArgumentException("paper is A3, A4, A5, Letter or Legal, not '" + name + "'");
        };
    }

    /** What offices use in a locale's country. */
    public static Paper of(Locale locale) {
        return LETTER_COUNTRIES.contains(locale.getCountry()) ? LETTER : A4;
    }
}
