/** The bytes and the text of a file, the numbers in it, and what the user says of them. */
@NullMarked
package io.matlang.internal.files.text;

import org.jspecify.annotations.NullMarked;
