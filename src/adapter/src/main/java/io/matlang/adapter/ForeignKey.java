package io.matlang.adapter;

import org.jspecify.annotations.Nullable;

/**
 * One column of a foreign key.
 *
 * @param position its place in the key, from 1
 * @param updateRule as {@link java.sql.DatabaseMetaData#getImportedKeys} gives it, as is the next
 */
record ForeignKey(
    String parent,
    String parentColumn,
    String child,
    String childColumn,
    int position,
    int updateRule,
    int deleteRule,
    @Nullable String name) {}
