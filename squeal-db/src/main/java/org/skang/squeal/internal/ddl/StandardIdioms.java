package org.skang.squeal.internal.ddl;

/** The idioms of an engine that is not built in. */
final class StandardIdioms extends Idioms {
    StandardIdioms(Ddl ddl) {
        super(ddl, null);
    }

    @Override
    boolean suspendsKeys() {
        return false;
    }
}
