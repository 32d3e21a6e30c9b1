package org.skang.lua;

import java.util.List;
import java.util.Map;
import org.skang.module.JavaModule;
import org.skang.thing.Parent;
import org.skang.value.Command;
import org.skang.value.Type;

/** A module in Java, for scripts under test to require. */
public final class CounterModule implements JavaModule {
    @Override
    public String name() {
        return "counter";
    }

    @Override
    public void declare(Parent module) {
        module.declare("step", Type.INTEGER).set("default", 1);
        module.declare("notes", Type.ANY).set("default", Map.of());
        Command after = arguments -> (Long) arguments.get(0) + (Long) module.get("step");
        module.declare(List.of("after"), Map.of("default", after, "types", "integer"));
    }
}
