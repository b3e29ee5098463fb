/** What differs in Trino. */
@NullMarked
package io.matlang.internal.dialect.trino;

import org.jspecify.annotations.NullMarked;
