/**
 * The Calcite adapter, through which BI tools see matrices as tables. Name {@link
 * io.matlang.adapter.MatlangSchemaFactory} in a model file.
 *
 * <p>Every table is a leaf in Calcite's JDBC convention. Calcite's own rules move the work above
 * the leaves into that convention, and the host gets it as one statement.
 */
@NullMarked
package io.matlang.adapter;

import org.jspecify.annotations.NullMarked;
