package org.skang.widget.internal.window;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.skang.internal.UserFiles;
import org.skang.widget.internal.swing.Texts;

/** Writes a screenshot. */
final class PngFile {
    private PngFile() {}

    static void write(BufferedImage picture, Path file) {
        try {
            // If the picture's name is left off the command line, this is the script or the database.
            if (Files.isRegularFile(file) && !isPngOrEmpty(file)) {
                throw new IllegalArgumentException(Texts.get("screenshot.notPng", file));
            }
            try (OutputStream png = Files.newOutputStream(file)) {
                ImageIO.write(picture, "png", png);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(Texts.get("file.unwritable", file, UserFiles.reason(e)), e);
        }
    }

    private static boolean isPngOrEmpty(Path file) throws IOException {
        try (InputStream content = Files.newInputStream(file)) {
            String start = new String(content.readNBytes(4), ISO_8859_1);
            return start.isEmpty() || start.endsWith("PNG") || file.toString().endsWith(".png");
        }
    }
}
