package org.skang.squeal.internal.ddl;

/** A DDL statement with the one that reverses it, for engines that cannot roll DDL back. */
public record UndoableStatement(String sql, String undo) {}
