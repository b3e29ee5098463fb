/** The format of LIBSVM. */
@NullMarked
package io.matlang.internal.files.libsvm;

import org.jspecify.annotations.NullMarked;
