package io.matlang.adapter;

/**
 * A column of a table.
 *
 * @param name what Calcite calls it
 * @param storedName what the host calls it
 */
record HostColumn(String name, String storedName, ColumnType type, boolean nullable) {}
