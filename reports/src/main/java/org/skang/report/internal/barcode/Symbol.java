package org.skang.report.internal.barcode;

import java.util.List;

/**
 * An encoded value, measured in modules: the width of the narrowest bar.
 *
 * @param width the modules across, with both quiet zones. A square code is as high
 * @param bars what is dark
 * @param captions the text under the bars
 */
public record Symbol(int width, List<Bar> bars, List<Caption> captions) {
    /** A dark run in one line of modules. A guard bar reaches down between the digits. */
    public record Bar(int x, int line, int width, boolean isGuard) {}

    /** Text that is centred under so many modules. */
    public record Caption(String text, int x, int width) {}
}
