package org.skang.widget.internal.dialog;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.awt.Font;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextField;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import org.skang.live.Reports;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.transfer.BadValue;
import org.skang.transfer.Outcome;
import org.skang.transfer.Preview;
import org.skang.transfer.RowFiles;
import org.skang.transfer.TransferException;
import org.skang.transfer.TransferOptions;
import org.skang.widget.internal.screen.Presenter;
import org.skang.widget.internal.screen.Screen;
import org.skang.widget.internal.swing.FittingScrollPane;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;
import org.skang.widget.internal.swing.WrappingLabel;

/** The preview of an import: where each column goes, how the file is read, and what is wrong. Any change tries it again. */
public final class ImportDialog implements Presenter.Fields {
    private static final List<String> ENCODINGS = List.of(
            "UTF-8",
            "windows-1252",
            "windows-1250",
            "windows-1251",
            "windows-1253",
            "windows-1254",
            "windows-1257",
            "IBM850",
            "x-MacRoman",
            "Shift_JIS",
            "GB18030",
            "Big5",
            "EUC-KR");

    /** One locale for each pairing of a decimal sign with an order of day and month. */
    private static final List<String> LOCALES = List.of("en-US", "en-GB", "de-DE");

    /** The advice that is meant for the command line. The dialog has a setting for each. */
    private static final Pattern OPTION_ADVICE = Pattern.compile(
            "(?:\\.|(?<=\\?)) [A-Z][^.?]* --(locale|encoding|column|sheet|raw|header|no-header|null|round|skip-bad)\\b.*");

    private static final String NO_HEADER = "false";
    private static final List<String> HEADERS = Stream.concat(
                    Stream.of(NO_HEADER), IntStream.rangeClosed(1, 100).mapToObj(Integer::toString))
            .toList();

    private final RowFiles files;
    private final Rows rows;
    private final Path file;
    private final Map<String, String> chosen = new HashMap<>();
    private final List<String> notes = new CopyOnWriteArrayList<>();
    private final JPanel panel =
            new JPanel(new MigLayout("insets 0 12 0 12, gap 8, fill, wrap, hidemode 3", "[grow,fill]"));
    private final JPanel columns =
            new JPanel(new MigLayout("insets 8, gap 12 4, fillx, wrap 3", "[::200][0:0,grow][180!,fill]"));
    private final Map<String, ValueComboBox> mappings = new HashMap<>();
    private final ValueComboBox key = new ValueComboBox(this::refresh);
    private final ValueComboBox locale = new ValueComboBox(this::refresh);
    private final ValueComboBox encoding = new ValueComboBox(this::refresh);
    private final ValueComboBox sheet = new ValueComboBox(this::startAgain);
    private final ValueComboBox headerLine = new ValueComboBox(this::startAgain);
    private final JTextField nullText = new JTextField();
    private final JCheckBox rounds = new JCheckBox(Texts.get("import.round"));
    private final JCheckBox isRaw = new JCheckBox(Texts.get("import.raw"));
    private final JLabel sheetLabel = Texts.label(Texts.get("import.sheet"));
    private final JCheckBox skipsBad = new JCheckBox(Texts.get("import.skipBad"));
    private final WrappingLabel summary = new WrappingLabel();
    private final WrappingLabel notesLabel = new WrappingLabel();
    private final WrappingLabel problems = WrappingLabel.forProblems();
    private final List<JLabel> examples = new ArrayList<>();
    private List<String> headers = List.of();
    private String triedNull = "";
    private boolean isRefused;
    private boolean hasBadRows;

    public ImportDialog(RowFiles files, Rows rows, Path file) {
        this.files = files;
        this.rows = rows;
        this.file = file;
        locale.offer(Texts.get("import.automatic"), LOCALES, tag -> Texts.get("import.locale." + tag), "");
        encoding.offer(Texts.get("import.automatic"), ENCODINGS, name -> name, "");
        key.offer(Texts.get("import.ownKey"), List.of(), name -> name, "");
        headerLine.offer(
                Texts.get("import.automatic"),
                HEADERS,
                line -> line.equals(NO_HEADER) ? Texts.get("import.noHeader") : Texts.get("import.headerLine", line),
                "");
        Stream.of(rounds, isRaw).forEach(box -> box.addItemListener(event -> Reports.guard(this::refresh)));
        nullText.setToolTipText(Texts.get("import.null.tip"));
        nullText.addActionListener(event -> Reports.guard(this::tryNullText));
        nullText.addFocusListener(new FocusAdapter() {
            @Override
            public void focusLost(FocusEvent event) {
                // Not when the dialog closes, or loses the focus to another window.
                if (!event.isTemporary() && panel.isShowing()) {
                    Reports.guard(ImportDialog.this::tryNullText);
                }
            }
        });
        layOut();
        refresh();
    }

    public static String withoutOptions(String message) {
        return OPTION_ADVICE.matcher(message).replaceFirst("");
    }

    public String heading() {
        return Texts.get("import.heading", String.valueOf(file.getFileName()));
    }

    /** The options as they are now set. */
    public TransferOptions options() {
        String line = headerLine.value();
        return new TransferOptions()
                .header(line.isEmpty() || line.equals(NO_HEADER) ? 0 : Integer.parseInt(line))
                .set(TransferOptions.Flag.NO_HEADER, line.equals(NO_HEADER))
                .nulls(
                        nullText.getText().isBlank()
                                ? List.of()
                                : List.of(nullText.getText().strip()))
                .set(TransferOptions.Flag.ROUND, rounds.isSelected())
                .set(TransferOptions.Flag.RAW, isRaw.isSelected())
                .columns(chosen)
                .key(key.value().isEmpty() ? List.of() : List.of(key.value()))
                .locale(locale.value().isEmpty() ? null : Locale.forLanguageTag(locale.value()))
                .encoding(encoding.value().isEmpty() ? null : encoding.value())
                .sheet(sheet.value().isEmpty() ? null : sheet.value())
                .set(TransferOptions.Flag.SKIP_BAD, skipsBad.isSelected())
                .notes(notes::add);
    }

    public void showRefusal(TransferException refusal) {
        hasBadRows = !refusal.problems().isEmpty();
        isRefused = !hasBadRows;
        show(withoutOptions(refusal.summary()), refusal.problems());
    }

    @Override
    public JComponent component(Runnable submit) {
        return panel;
    }

    @Override
    public boolean accept() {
        tryNullText();
        boolean mayGo = !isRefused && (!hasBadRows || skipsBad.isSelected());
        if (!mayGo) {
            Screen.alert(
                    isRefused
                            ? summary.getText()
                            : Texts.get("import.blocked") + "\n\n"
                                    + problems.getText().lines().limit(5).collect(Collectors.joining("\n")));
        }
        return mayGo;
    }

    /** The names are the file's headers, and those of the options of {@code rows:import}. */
    @Override
    public void type(@Nullable String name, String text) {
        ValueComboBox picker = Map.of("key", key, "locale", locale, "encoding", encoding, "sheet", sheet)
                .getOrDefault(String.valueOf(name), mappings.get(name));
        if ("skipBad".equals(name)) {
            skipsBad.setSelected(Boolean.parseBoolean(text));
        } else if (picker != null) {
            picker.choose(text);
        } else {
            switch (String.valueOf(name)) {
                case "header" -> headerLine.choose(text);
                case "round" -> rounds.setSelected(Boolean.parseBoolean(text));
                case "raw" -> isRaw.setSelected(Boolean.parseBoolean(text));
                case "null" -> {
                    nullText.setText(text);
                    tryNullText();
                }
                default -> throw new IllegalArgumentException("the dialog has no input '" + name + "'");
            }
        }
    }

    private void tryNullText() {
        if (!nullText.getText().equals(triedNull)) {
            triedNull = nullText.getText();
            refresh();
        }
    }

    private void startAgain() {
        chosen.clear();
        refresh();
    }

    private void refresh() {
        notes.clear();
        try {
            Preview preview = files.preview(rows, file, options());
            showColumns(preview);
            Outcome outcome = preview.outcome();
            isRefused = preview.refusal() != null;
            hasBadRows = outcome.rejected() > 0;
            long total = outcome.inserted() + outcome.updated() + outcome.unchanged() + outcome.rejected();
            String counts = Texts.get(
                    preview.isWhole() ? "import.counts" : "import.counts.start",
                    total,
                    outcome.inserted(),
                    outcome.updated(),
                    outcome.unchanged(),
                    outcome.rejected());
            show(withoutOptions(requireNonNullElse(preview.refusal(), counts)), outcome.problems());
        } catch (TransferException unreadable) {
            columns.removeAll();
            showRefusal(unreadable);
        }
    }

    private void show(String verdict, List<BadValue> found) {
        summary.showText(verdict);
        summary.setForeground(isRefused ? Theme.error() : panel.getForeground());
        notesLabel.showText(
                notes.stream().distinct().map(ImportDialog::withoutOptions).collect(Collectors.joining("\n")));
        problems.showText(found.stream()
                .map(problem -> withoutOptions(problem.toString()))
                .collect(Collectors.joining("\n")));
        panel.revalidate();
        panel.repaint();
    }

    private void showColumns(Preview preview) {
        List<String> names = preview.offered().stream().map(Stuff::name).toList();
        UnaryOperator<String> label = name -> rows.stuff().field(name).label();
        key.offer(Texts.get("import.ownKey"), names, label, key.value());
        sheet.offer(Texts.get("import.automatic"), preview.sheets(), name -> name, sheet.value());
        Stream.of(sheet, sheetLabel)
                .forEach(part -> part.setVisible(preview.sheets().size() > 1));
        boolean isSame = columns.getComponentCount() > 0
                && preview.columns().stream()
                        .map(Preview.Column::header)
                        .toList()
                        .equals(headers);
        if (!isSame) {
            buildColumns(preview.columns());
        }
        for (int i = 0; i < preview.columns().size(); i++) {
            Stuff field = preview.columns().get(i).field();
            requireNonNull(mappings.get("#" + (i + 1)))
                    .offer(Texts.get("import.leaveOut"), names, label, field == null ? "" : field.name());
            examples.get(i)
                    .setText(String.join("  \u00b7  ", preview.columns().get(i).examples()));
        }
    }

    private void buildColumns(List<Preview.Column> all) {
        columns.removeAll();
        mappings.clear();
        examples.clear();
        headers = all.stream().map(Preview.Column::header).toList();
        for (String heading : List.of("import.column", "import.examples", "import.field")) {
            JLabel label = Texts.label(Texts.get(heading));
            label.setFont(label.getFont().deriveFont(Font.BOLD));
            columns.add(label);
        }
        for (Preview.Column column : all) {
            String number = "#" + (examples.size() + 1);
            ValueComboBox picker = new ValueComboBox(() -> {
                // Columns with no header have their fields only by position, which one choice must not undo.
                mappings.forEach((name, other) -> {
                    if (name.equals(number) || (headerLine.value().equals(NO_HEADER) && name.startsWith("#"))) {
                        chosen.put(name, other.value());
                    }
                });
                refresh();
            });
            mappings.put(number, picker);
            mappings.putIfAbsent(column.header(), picker);
            JLabel header = Texts.label(column.header().isEmpty() ? number : Texts.oneLine(column.header(), 80));
            header.setLabelFor(picker);
            JLabel values = Texts.label("");
            values.setForeground(Theme.muted());
            examples.add(values);
            columns.add(header, "wmin 0");
            columns.add(values, "wmin 0, growx");
            columns.add(picker);
        }
    }

    private void layOut() {
        panel.add(scrolling(columns), "grow, push, w 400:700:, h 80:200:");
        JPanel settings =
                new JPanel(new MigLayout("insets 0, gap 8, wrap 4, hidemode 3", "[][grow,fill]16[][grow,fill]"));
        addSetting(settings, Texts.label(Texts.get("import.key")), key);
        addSetting(settings, Texts.label(Texts.get("import.locale")), locale);
        addSetting(settings, Texts.label(Texts.get("import.encoding")), encoding);
        addSetting(settings, Texts.label(Texts.get("import.header")), headerLine);
        addSetting(settings, Texts.label(Texts.get("import.null")), nullText);
        addSetting(settings, sheetLabel, sheet);
        Stream.of(sheet, sheetLabel).forEach(part -> part.setVisible(false));
        panel.add(settings);
        panel.add(rounds, "split 2, growx 0");
        panel.add(isRaw, "gapleft 16");
        notesLabel.setForeground(Theme.muted());
        JPanel findings = new JPanel(new MigLayout("insets 8, gap 4, fillx, wrap, hidemode 3", "[0:0,grow,fill]"));
        Stream.of(summary, problems, notesLabel).forEach(note -> findings.add(note, "wmin 0"));
        // The labels are first measured with no width, which makes them much too tall.
        findings.addComponentListener(new ComponentAdapter() {
            @Override
            public void componentResized(ComponentEvent event) {
                Stream.of(summary, problems, notesLabel).forEach(JComponent::revalidate);
            }
        });
        panel.add(scrolling(findings), "grow, push, w 400:700:, h 60:150:");
        panel.add(skipsBad);
    }

    private static void addSetting(JPanel settings, JLabel label, JComponent picker) {
        label.setLabelFor(picker);
        settings.add(label);
        settings.add(picker, "wmin 0");
    }

    private static JScrollPane scrolling(JPanel content) {
        JScrollPane scroll = new FittingScrollPane(content);
        scroll.setBorder(BorderFactory.createLineBorder(Theme.line()));

        return scroll;
    }
}
