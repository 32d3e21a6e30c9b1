package org.skang.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Locale;
import org.skang.transfer.TransferOptions;

/** What one command line did. */
public record Run(int status, String out, String err) {
    public static Run skang(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Locale usual = Locale.getDefault();
        try {
            int status = Main.run(
                    new PrintStream(out, true, UTF_8),
                    new PrintStream(err, true, UTF_8),
                    Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
            return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
        } finally {
            Locale.setDefault(usual);
            System.clearProperty(TransferOptions.LOCALE_PROPERTY);
        }
    }
}
