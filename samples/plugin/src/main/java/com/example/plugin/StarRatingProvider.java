package com.example.plugin;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Stuff;
import org.skang.value.Type;
import org.skang.widget.input.InputKind;
import org.skang.widget.input.InputProvider;

/** Offers the {@code stars} input, and suggests it for whole numbers that are called stars. */
public final class StarRatingProvider implements InputProvider {
    private final InputKind stars = new StarRating();

    /** For {@link java.util.ServiceLoader}. */
    public StarRatingProvider() {}

    @Override
    public List<InputKind> kinds() {
        return List.of(stars);
    }

    @Override
    public @Nullable InputKind kindFor(Stuff field) {
        return field.type() == Type.INTEGER
                        && field.link() == null
                        && field.name().equalsIgnoreCase("stars")
                ? stars
                : null;
    }
}
