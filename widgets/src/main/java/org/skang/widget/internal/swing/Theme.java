package org.skang.widget.internal.swing;

import static java.util.Objects.requireNonNullElse;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.FlatDarkLaf;
import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.FlatLightLaf;
import com.formdev.flatlaf.extras.FlatSVGIcon;
import com.formdev.flatlaf.util.ColorFunctions;
import com.formdev.flatlaf.util.UIScale;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.image.BufferedImage;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.BorderFactory;
import javax.swing.Icon;
import javax.swing.JComponent;
import javax.swing.UIManager;
import javax.swing.border.Border;
import javax.swing.plaf.metal.MetalLookAndFeel;
import org.jspecify.annotations.Nullable;
import org.skang.value.LocaleText;

/** The theme, and the colours, icons and spacing that all widgets share. */
public final class Theme {
    /** The gap between related things, before scaling. */
    public static final int GAP = 8;

    /** The margin of a window, and the gap between its parts. */
    public static final int MARGIN = 12;

    private static final Map<String, Icon> ICONS = new HashMap<>();
    private static boolean isChosen;

    private Theme() {}

    /** Installs the user's theme, unless the program has a look of its own. */
    public static synchronized void ensure() {
        if (!isChosen && UIManager.getLookAndFeel() instanceof MetalLookAndFeel) {
            install("dark".equalsIgnoreCase(System.getenv("SKANG_THEME")));
        }
        isChosen = true;
    }

    /** Loads the theme and what draws text and icons on another thread, while this one opens a database. */
    public static synchronized void prepare() {
        if (!isChosen) {
            Thread loader = new Thread(Theme::preload, "skang-look");
            loader.setDaemon(true);
            loader.start();
        }
    }

    /** Installs the light or the dark theme, for the widgets made from now on. */
    public static synchronized void install(boolean dark) {
        if (!isChosen) {
            FlatLaf.registerCustomDefaultsSource("org.skang.widget.theme");
        }
        isChosen = true;
        FlatLaf.setup(dark ? new FlatDarkLaf() : new FlatLightLaf());
    }

    /** Pixels at the user's scale. */
    public static int scale(int pixels) {
        return UIScale.scale(pixels);
    }

    /** The icon of this name, or null if there is none. */
    public static @Nullable Icon iconIfAny(String name) {
        return Theme.class.getResource("/" + iconPath(name)) == null ? null : icon(name);
    }

    /** One of the icons that come with the widgets. */
    public static Icon icon(String name) {
        return ICONS.computeIfAbsent(name, key -> new FlatSVGIcon(iconPath(key), Theme.class.getClassLoader()));
    }

    /** The icon of frames, in several sizes. */
    public static List<Image> windowIcons() {
        return WindowIcons.ALL;
    }

    /** A small button that leaves the focus where it is. */
    public static <T extends AbstractButton> T tool(T button, String icon, String tip) {
        button.setIcon(icon(icon));
        button.setToolTipText(tip);
        button.getAccessibleContext().setAccessibleName(tip);
        button.setFocusable(false);
        button.putClientProperty(FlatClientProperties.BUTTON_TYPE, FlatClientProperties.BUTTON_TYPE_TOOLBAR_BUTTON);
        return button;
    }

    /** Draws a red outline, or takes it away. */
    public static void flag(JComponent component, boolean isWrong) {
        component.putClientProperty(FlatClientProperties.OUTLINE, isWrong ? FlatClientProperties.OUTLINE_ERROR : null);
    }

    /** Empty space around a component, in pixels before scaling. */
    public static Border padding(int vertical, int horizontal) {
        return BorderFactory.createEmptyBorder(scale(vertical), scale(horizontal), scale(vertical), scale(horizontal));
    }

    /** The colour of problems. */
    public static Color error() {
        return color("Skang.errorForeground", new Color(0xC0262D));
    }

    /** The colour of hints. */
    public static Color muted() {
        return color("Skang.mutedForeground", Color.GRAY);
    }

    /** The colour of dividing lines. */
    public static Color line() {
        return color("Separator.foreground", Color.LIGHT_GRAY);
    }

    /** The colour of selection and focus. */
    public static Color accent() {
        return color("Component.accentColor", new Color(0x2675BF));
    }

    /** A base colour with a share of another in it. */
    public static Color tint(Color base, Color with, float share) {
        return ColorFunctions.mix(with, base, share);
    }

    /** A colour of the theme. The fallback serves programs that bring their own look. */
    public static Color color(String key, Color fallback) {
        return requireNonNullElse(UIManager.getColor(key), fallback);
    }

    /** Safe off the event thread: no component exists before {@link #ensure} returns, and the rest uses none. */
    private static void preload() {
        ensure();
        Graphics2D scrap = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
        scrap.setFont(UIManager.getFont("Label.font"));
        scrap.drawImage(windowIcons().get(0), 0, 0, null);
        scrap.drawString(LocaleText.current().show(LocalDate.EPOCH), 0, 0);
        scrap.dispose();
    }

    private static String iconPath(String name) {
        return "org/skang/widget/icons/" + name + ".svg";
    }

    /** Drawn once, by whichever thread asks first. */
    private static final class WindowIcons {
        static final List<Image> ALL = Stream.of(16, 32, 64)
                .map(size -> new FlatSVGIcon(iconPath("window"), size, size, Theme.class.getClassLoader()).getImage())
                .toList();
    }
}
