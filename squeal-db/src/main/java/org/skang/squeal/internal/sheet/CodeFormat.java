package org.skang.squeal.internal.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A number format that makes a code of a whole number, as {@code 00000-0000} does for a postcode. */
final class CodeFormat {
    private static final Pattern TOKEN =
            Pattern.compile("\"([^\"]*)\"|\\\\(.)|[_*].|\\[[^]]*]|([0#?])|([.,%/@]|[eE][+-])|(.)");

    /** Spaces and the like between groups of three digits are how some people write a quantity. */
    private static final Pattern GROUPED = Pattern.compile("#[#0]*(x[#0]{2,3})+");

    private static final Pattern SEPARATOR = Pattern.compile("[\\h,.'\u2019]");

    /** A place for a digit, or a literal text. */
    private record Part(boolean isDigit, String text) {}

    private final List<Part> parts;

    private CodeFormat(List<Part> parts) {
        this.parts = parts;
    }

    /** The code that one section of a format describes, or null if it is for a quantity. */
    static @Nullable CodeFormat of(String section) {
        List<Part> parts = new ArrayList<>();
        StringBuilder shape = new StringBuilder();
        for (Matcher token = TOKEN.matcher(section); token.find(); ) {
            String literal = Stream.of(token.group(1), token.group(2), token.group(5))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse("");
            if (token.group(4) != null) {
                return null;
            } else if (token.group(3) != null) {
                parts.add(new Part(true, token.group(3)));
                shape.append(token.group(3).replace('?', '#'));
            } else if (!literal.isEmpty()) {
                parts.add(new Part(false, literal));
                shape.append(SEPARATOR.matcher(literal).matches() ? 'x' : '-');
            }
        }
        String digits = shape.toString().replaceAll("^[x-]+|[x-]+$", "");
        boolean isDivided = digits.contains("-")
                || (digits.contains("x") && !(GROUPED.matcher(digits).matches() && digits.endsWith("0")));
        return isDivided || digits.contains("00") ? new CodeFormat(parts) : null;
    }

    /** The code for a number's digits. Those that have no place of their own go to the first. */
    String format(String digits) {
        StringBuilder code = new StringBuilder();
        int left = digits.length();
        long places = parts.stream().filter(Part::isDigit).count();
        for (int at = parts.size() - 1; at >= 0; at--) {
            Part part = parts.get(at);
            if (!part.isDigit) {
                code.insert(0, part.text);
                continue;
            }
            places--;
            int from = places == 0 ? 0 : Math.max(0, left - 1);
            code.insert(0, left == 0 && part.text.equals("0") ? "0" : digits.substring(from, left));
            left = from;
        }
        return code.toString().strip();
    }
}
