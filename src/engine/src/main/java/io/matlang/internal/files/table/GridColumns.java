package io.matlang.internal.files.table;

import java.util.List;
import java.util.Optional;

/** The columns of a table that has one entry in each cell, beside the row labels if it has any. */
record GridColumns(Optional<Column> labels, List<Column> cells, boolean vector) {}
