package org.skang.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.skang.lua.ScriptHost;
import org.skang.transfer.Progress;

/** Runs a script that has the rows {@code items} and returns a report, and opens its PDF. */
final class LabelScripts {
    private static final String START = """
            local skang, report = require 'skang', require 'skang.report'
            local shop = {}
            skang.thingasm{shop, 'items', types = 'Keyed'}
            local items = shop.items
            for _, name in ipairs{'name', 'street', 'city', 'state', 'code', 'password'} do items{name} end
            items{'count', types = 'integer', format = '#,##0'}
            """;

    private LabelScripts() {}

    static PDDocument pdf(String script, String... arguments) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        PrintStream silent = new PrintStream(OutputStream.nullOutputStream());
        try (ScriptHost host = new ScriptHost(silent, silent, List.of())) {
            host.runtime().globals().set("given", host.bridge().toLua(List.of(arguments)));
            Report report = (Report)
                    host.bridge().toJava(host.run(START + script, "labels").arg1());
            report.write(out, null, Progress.NONE);
        }
        return Loader.loadPDF(out.toByteArray());
    }
}
