/** What differs in MySQL. */
@NullMarked
package io.matlang.internal.dialect.mysql;

import org.jspecify.annotations.NullMarked;
