package io.matlang.internal.syntax;

import java.util.Set;

/** The lexical rules in which one database's SQL departs from the standard. */
public record Lexicon(Set<Feature> features) {
  /** One departure. */
  public enum Feature {
    /** {@code $$...$$} and {@code $tag$...$tag$}. */
    DOLLAR_QUOTES,
    /** Backslash escapes in every string. */
    BACKSLASH_ESCAPES,
    /** Backslash escapes in {@code E'...'}. */
    ESCAPE_STRINGS,
    NESTED_COMMENTS,
    /** {@code #} starts a comment, and {@code --} only before a space. */
    HASH_COMMENTS,
    /** {@code //} starts a comment. */
    SLASH_COMMENTS,
    /** {@code [name]}. */
    BRACKET_NAMES,
    /** {@code ??} is an operator, not two parameters. */
    DOUBLED_QUESTION_MARK
  }

  public static Lexicon of(Feature... features) {
    return new Lexicon(Set.of(features));
  }

  boolean has(Feature feature) {
    return features.contains(feature);
  }
}
