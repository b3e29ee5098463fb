/** What differs in H2. */
@NullMarked
package io.matlang.internal.dialect.h2;

import org.jspecify.annotations.NullMarked;
