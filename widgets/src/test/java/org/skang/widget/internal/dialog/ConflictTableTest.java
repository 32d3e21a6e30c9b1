package org.skang.widget.internal.dialog;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Container;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.swing.JLabel;
import javax.swing.JRadioButton;
import javax.swing.JScrollPane;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.skang.thing.Keyed;
import org.skang.thing.Problem;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.value.Type;
import org.skang.widget.OnEventThread;

/** The components that a display shows. Form tests answer the dialog without making them. */
@ExtendWith(OnEventThread.class)
class ConflictTableTest {
    private final Keyed tools = new Keyed("tools");
    private final Stuff name = tools.stuff().declare("name", Type.STRING);
    private final Stuff password = tools.stuff().declare("password", Type.STRING);

    @Test
    void aClickDecidesOneFieldAndLeavesTheOthers() {
        Problem first = conflict(name, "Saw", "Hacksaw", null);
        Problem second = conflict(name, "Axe", "Hatchet", "Maul");
        ConflictTable table = new ConflictTable(List.of(first, second));
        List<JRadioButton> options = options(table);
        assertThat(options).extracting(JRadioButton::getText).containsExactly("Hacksaw", "(empty)", "Hatchet", "Maul");

        options.get(0).doClick(0);
        options.get(1).doClick(0);

        assertThat(options.get(0).isSelected()).isFalse();
        assertThat(table.choice(first)).contains(Rows.Side.THEIRS);
        assertThat(table.choice(second)).isEmpty();
    }

    @Test
    void aSecretIsMaskedAndALongValueIsWholeInItsTooltip() {
        String sentence = "A saw with fine teeth, for cutting pipes and bolts of steel";
        List<JRadioButton> options = options(new ConflictTable(
                List.of(conflict(password, "one", "two", "three"), conflict(name, "Saw", sentence, "Blade"))));

        assertThat(options.subList(0, 2)).extracting(JRadioButton::getText).containsOnly("••••••");
        assertThat(options.get(2).getText()).hasSizeLessThan(sentence.length());
        assertThat(options.get(2).getToolTipText()).contains(sentence);
    }

    @Test
    void aLongListIsCutAndSaysHowManyMoreThereAre() {
        ConflictTable table = new ConflictTable(
                Stream.generate(() -> conflict(name, "a", "b", "c")).limit(53).toList());

        assertThat(options(table)).hasSize(100);
        assertThat(parts(table, JLabel.class)).extracting(JLabel::getText).endsWith("and 3 more");
    }

    private Problem conflict(Stuff field, String base, String mine, String theirs) {
        return new Problem(tools.add(Map.of()), field, "conflict", "changed", new Problem.Conflict(base, mine, theirs));
    }

    private static List<JRadioButton> options(ConflictTable table) {
        return parts(table, JRadioButton.class);
    }

    private static <T> List<T> parts(ConflictTable table, Class<T> type) {
        Container panel = (Container)
                ((JScrollPane) table.component(() -> {})).getViewport().getView();
        return Arrays.stream(panel.getComponents())
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }
}
