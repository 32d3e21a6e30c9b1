package org.skang.widget.internal.dialog;

import java.util.List;
import javax.swing.ButtonGroup;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JRadioButton;
import javax.swing.SwingUtilities;
import javax.swing.UIManager;
import javax.swing.plaf.basic.BasicFileChooserUI;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Stuff;
import org.skang.transfer.TransferOptions;
import org.skang.widget.internal.screen.Presenter;
import org.skang.widget.internal.swing.Texts;

/** The choices beside the files in the Export dialog. */
public final class ExportSettings implements Presenter.Fields {
    private final JRadioButton asShown = new JRadioButton(Texts.get("export.asShown"), true);
    private final JRadioButton asStored = new JRadioButton(Texts.get("export.asStored"));
    private final JCheckBox excel = new JCheckBox(Texts.get("export.excel"));
    private final List<Stuff> shown;

    /** {@code shown} is the grid's columns, or empty where there is no grid. */
    public ExportSettings(List<Stuff> shown) {
        this.shown = shown;
        ButtonGroup either = new ButtonGroup();
        either.add(asShown);
        either.add(asStored);
        excel.addActionListener(event -> showEnding());
    }

    /** The options as they are now set. */
    public TransferOptions options() {
        return new TransferOptions()
                .set(TransferOptions.Flag.AS_SHOWN, asShown.isSelected())
                .set(TransferOptions.Flag.EXCEL, excel.isSelected())
                .fields(asShown.isSelected() ? shown : List.of());
    }

    /** The ending for a file that is given none. */
    public String ending() {
        return excel.isSelected() ? "csv" : "xlsx";
    }

    @Override
    public JComponent component(Runnable submit) {
        JPanel panel = new JPanel(new MigLayout("insets 0 12 0 0, wrap, gap 0 2"));
        add(panel, asShown, "export.asShown.help", 0);
        add(panel, asStored, "export.asStored.help", 8);
        add(panel, excel, "export.excel.help", 16);
        return panel;
    }

    @Override
    public boolean accept() {
        return true;
    }

    @Override
    public void type(@Nullable String name, String text) {
        boolean isOn = Boolean.parseBoolean(text);
        switch (String.valueOf(name)) {
            case "asShown" -> (isOn ? asShown : asStored).setSelected(true);
            case "excel" -> excel.setSelected(isOn);
            default ->
                throw new IllegalArgumentException(
                        "Export has no setting '" + name + "'; it has file, asShown and excel");
        }
    }

    @Override
    public void skip() {
        asStored.setSelected(true);
    }

    private static void add(JPanel panel, JComponent choice, String help, int gap) {
        JLabel note = new JLabel(Texts.get(help));
        note.setForeground(UIManager.getColor("Label.disabledForeground"));
        choice.getAccessibleContext().setAccessibleDescription(note.getText());
        panel.add(choice, "gaptop " + gap);
        panel.add(note, "gapleft 22");
    }

    /** The file's ending picks the format, so the name has to follow the choice. */
    private void showEnding() {
        if (SwingUtilities.getAncestorOfClass(JFileChooser.class, excel) instanceof JFileChooser chooser
                && chooser.getUI() instanceof BasicFileChooserUI files
                && !files.getFileName().isBlank()) {
            files.setFileName(files.getFileName().replaceFirst("(\\.\\w+)?$", "." + ending()));
        }
    }
}
