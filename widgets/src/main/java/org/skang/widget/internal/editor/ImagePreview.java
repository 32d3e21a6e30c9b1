package org.skang.widget.internal.editor;

import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Subscription;
import org.skang.value.Bytes;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/** A small picture of an image, decoded in the background. */
final class ImagePreview extends JLabel {
    private static final int WIDTH_IN_FORM = 150;
    private static final int HEIGHT_IN_FORM = 112;

    /** A larger image is thinned out as it is read, so that a photograph costs no more memory than a preview. */
    private static final int MOST_PIXELS_ACROSS = 600;

    private List<Object> source = List.of();
    private Subscription loading = () -> {};
    private @Nullable BufferedImage image;

    ImagePreview() {
        super(Texts.get("image.none"), CENTER);
        setForeground(Theme.muted());
        setBorder(BorderFactory.createLineBorder(Theme.line()));
        setPreferredSize(new Dimension(Theme.scale(WIDTH_IN_FORM), Theme.scale(HEIGHT_IN_FORM)));
        setMinimumSize(getPreferredSize());
    }

    /** Shows binary content or the file at a path; null shows nothing. */
    void preview(@Nullable Object value) {
        // Comparing binary content would fetch it.
        if (!source.isEmpty()
                && (value instanceof Bytes
                        ? source.get(0) == value
                        : source.get(0).equals(value))) {
            return;
        }
        loading.cancel();
        source = value == null ? List.of() : List.of(value);
        display(null, value == null ? "image.none" : "loading");
        if (value != null) {
            loading = Background.<@Nullable BufferedImage>start(
                    cancellation -> decode(value),
                    decoded -> display(decoded, "image.unknown"),
                    failure -> display(null, "image.unknown"));
        }
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        super.paintComponent(graphics);
        if (image == null) {
            return;
        }
        double fit = Math.min((getWidth() - 2.0) / image.getWidth(), (getHeight() - 2.0) / image.getHeight());
        double factor = Math.min(fit, Theme.scale(1));
        int width = (int) (image.getWidth() * factor);
        int height = (int) (image.getHeight() * factor);
        ((Graphics2D) graphics)
                .setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BICUBIC);
        graphics.drawImage(image, (getWidth() - width) / 2, (getHeight() - height) / 2, width, height, null);
    }

    private void display(@Nullable BufferedImage decoded, String otherwise) {
        image = decoded;
        setText(decoded == null ? Texts.get(otherwise) : "");
        repaint();
    }

    private static @Nullable BufferedImage decode(Object value) {
        try (ImageInputStream input = value instanceof Bytes bytes
                ? new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes.toArray()))
                : new FileImageInputStream(new File(value.toString()))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(input);
            if (!readers.hasNext()) {
                return null;
            }
            ImageReader reader = readers.next();
            try {
                reader.setInput(input);
                int every = 1 + Math.max(reader.getWidth(0), reader.getHeight(0)) / MOST_PIXELS_ACROSS;
                ImageReadParam thinned = reader.getDefaultReadParam();
                thinned.setSourceSubsampling(every, every, 0, 0);
                return reader.read(0, thinned);
            } finally {
                reader.dispose();
            }
        } catch (IOException notAnImage) {
            return null;
        }
    }
}
