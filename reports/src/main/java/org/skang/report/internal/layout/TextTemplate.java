package org.skang.report.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.skang.thing.Entries;
import org.skang.thing.Parent;
import org.skang.thing.Secrets;
import org.skang.thing.Stuff;
import org.skang.value.DateMath;
import org.skang.value.IsoText;
import org.skang.value.LocaleText;

/** Text with the names of fields in braces. It is parsed once, so braces in a value are never looked at. */
public final class TextTemplate {
    private static final Pattern TOKEN = Pattern.compile("\\{\\{|\\}\\}|\\{([\\p{L}\\p{N}_][^{}]*)\\}");

    /** For each line, text and names by turns. */
    private final List<List<String>> lines;

    public TextTemplate(String source) {
        lines = Stream.of(source.split("\\R", -1)).map(TextTemplate::parse).toList();
    }

    /**
     * The text for a row. A line whose fields are all empty, and which has no words of its own, is left out.
     *
     * @param isMargin whether it is a header or footer, which knows the page's number and may be about no row
     */
    public String fill(PartContext context, boolean isMargin) {
        List<String> filled = new ArrayList<>();
        for (List<String> pieces : lines) {
            StringBuilder line = new StringBuilder();
            boolean hasContent = pieces.size() == 1;
            for (int i = 0; i < pieces.size(); i++) {
                String piece = i % 2 == 0 ? pieces.get(i) : value(pieces.get(i), context, isMargin);
                hasContent |= i % 2 == 0 ? piece.codePoints().anyMatch(Character::isLetterOrDigit) : !piece.isBlank();
                line.append(piece);
            }
            if (hasContent) {
                filled.add(
                        pieces.size() > 1 && pieces.get(0).isEmpty()
                                ? line.toString().stripLeading()
                                : line.toString());
            }
        }
        return String.join("\n", filled);
    }

    /** The text with its fields as they are stored, unless they name a format. It is empty if all of them are. A field's name alone needs no braces. */
    public String fillStored(PartContext context) {
        String first = lines.get(0).get(0);
        Parent row = context.row();
        if (lines.equals(List.of(List.of(first))) && row != null && row.stuff().find(first) != null) {
            return stored(first, context);
        }
        List<String> filled = new ArrayList<>();
        boolean hasContent = lines.stream().allMatch(pieces -> pieces.size() == 1);
        for (List<String> pieces : lines) {
            StringBuilder line = new StringBuilder(pieces.get(0));
            for (int i = 1; i < pieces.size(); i += 2) {
                String value = stored(pieces.get(i), context);
                hasContent |= !value.isEmpty();
                line.append(value).append(pieces.get(i + 1));
            }
            filled.add(line.toString());
        }
        return hasContent ? String.join("\n", filled) : "";
    }

    private static String stored(String token, PartContext context) {
        Parent row = context.row();
        Stuff whole = row == null ? null : row.stuff().find(token);
        Stuff field = row == null || whole != null ? whole : row.stuff().find(token.replaceFirst(":.*", ""));
        if (row == null || field == null) {
            return value(token, context, false);
        }
        if (Secrets.isField(field)) {
            throw new IllegalArgumentException("'" + field.name() + "' is secret, so a report cannot encode it");
        }
        Object value = Entries.get(row, field);
        return whole != null
                ? IsoText.of(value)
                : LocaleText.current().format(value, token.substring(token.indexOf(':') + 1));
    }

    private static List<String> parse(String line) {
        List<String> pieces = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        int at = 0;
        for (Matcher token = TOKEN.matcher(line); token.find(); at = token.end()) {
            text.append(line, at, token.start());
            if (token.group(1) == null) {
                text.append(line.charAt(token.start()));
            } else {
                pieces.addAll(List.of(text.toString(), token.group(1)));
                text.setLength(0);
            }
        }
        pieces.add(text + line.substring(at));
        return pieces;
    }

    private static String value(String token, PartContext context, boolean isMargin) {
        if (isMargin && (token.equals("page") || token.equals("pages"))) {
            return token.equals("page") ? PageWriter.PAGE : PageWriter.PAGES;
        }
        Parent row = context.row();
        Stuff own = row != null
                ? row.stuff()
                : context.rows() == null ? null : context.rows().stuff();
        int colon = own != null && own.find(token) != null ? -1 : token.indexOf(':');
        String name = colon < 0 ? token : token.substring(0, colon);
        String format = colon < 0 ? null : token.substring(colon + 1);
        if (row == null || row.stuff().find(name) == null) {
            if (name.equals("title")) {
                return context.run().title();
            }
            if (name.equals("today")) {
                return LocaleText.current().format(DateMath.today(), format);
            }
        }
        Stuff field = own == null ? null : own.field(name);
        if (row == null && field != null && isMargin) {
            return "";
        }
        return PrintedFields.show(context.requireRow("{" + token + "}"), Objects.requireNonNull(field), format);
    }
}
