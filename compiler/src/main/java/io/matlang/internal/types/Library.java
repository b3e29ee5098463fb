package io.matlang.internal.types;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableListMultimap;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Flow;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Parser;
import io.matlang.internal.syntax.Source;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.syntax.Statement;
import io.matlang.semiring.Semiring;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The functions that are written in matlang and always in scope. Each is read when it is first
 * called, from the resource {@code NAME.matlang}. Other functions in that file are its own.
 */
public final class Library {
  private static final String FOLDER = "/io/matlang/library/";

  private static final String EXTENSION = ".matlang";

  private static final Map<String, Scope.Function> LOADED = new ConcurrentHashMap<>();

  /** A function of the library sees none of the user's names. */
  private static final Declarations NOTHING =
      new Declarations() {
        @Override
        public Optional<Size> size(String name) {
          return Optional.empty();
        }

        @Override
        public Optional<Matrix> matrix(String name) {
          return Optional.empty();
        }

        @Override
        public Optional<Expression> definition(String name) {
          return Optional.empty();
        }

        @Override
        public Collection<String> sizeNames() {
          return List.of();
        }

        @Override
        public Collection<String> matrixNames() {
          return List.of();
        }
      };

  private Library() {}

  static Optional<Scope.Function> find(String keyword) {
    return keyword.matches("[a-z][a-z0-9_]*")
        ? Optional.ofNullable(LOADED.computeIfAbsent(keyword, Library::load))
        : Optional.empty();
  }

  /** Whether a place is in one of its files. */
  static boolean holds(Span place) {
    return LOADED.values().stream()
        .anyMatch(function -> function.definition().name().span().source().equals(place.source()));
  }

  /** Returns the names of the functions by topic, in the manual's order. */
  public static ImmutableListMultimap<String, String> contents() {
    ImmutableListMultimap.Builder<String, String> contents = ImmutableListMultimap.builder();
    for (String line : read("contents.txt").orElseThrow().lines().toList()) {
      List<String> words = Splitter.onPattern(":? ").splitToList(line);
      contents.putAll(words.get(0), words.subList(1, words.size()));
    }
    return contents.build();
  }

  /** Returns the text of a function's file. */
  public static Optional<String> source(String keyword) {
    return read(keyword + EXTENSION);
  }

  private static Scope.@Nullable Function load(String keyword) {
    Optional<String> text = source(keyword);
    if (text.isEmpty()) {
      return null;
    }
    Parser parser = Parser.withoutSql(new Source(keyword + EXTENSION, text.get()));
    Scope scope = Scope.of(NOTHING, Semiring.REAL);
    for (Optional<Statement> next = parser.next(); next.isPresent(); next = parser.next()) {
      scope = scope.bind((Statement.Define) next.get());
    }
    return (Scope.Function) scope.find(Flow.function(Name.of(keyword)));
  }

  private static Optional<String> read(String file) {
    try (InputStream bytes = Library.class.getResourceAsStream(FOLDER + file)) {
      return bytes == null
          ? Optional.empty()
          : Optional.of(new String(bytes.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
