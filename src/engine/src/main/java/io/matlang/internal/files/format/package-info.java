/** What a format implements, and what the readers of all formats share. */
@NullMarked
package io.matlang.internal.files.format;

import org.jspecify.annotations.NullMarked;
