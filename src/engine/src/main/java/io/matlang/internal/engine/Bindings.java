package io.matlang.internal.engine;

import com.google.common.base.Suppliers;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Flow;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Source;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.types.Declarations;
import io.matlang.internal.types.Scope;
import io.matlang.semiring.Semiring;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names bound by {@code :=} and by loops, in a session or in the text of one statement. */
final class Bindings implements AutoCloseable {
  private static final Pattern NUMERAL =
      Pattern.compile("-?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private final Supplier<Declarations> declarations;
  private final Semiring semiring;
  private final Set<String> names = new TreeSet<>();
  private final Deque<Runnable> cleanUps = new ArrayDeque<>();
  private final Set<String> sources = new HashSet<>();
  private @Nullable Scope scope;

  Bindings(Supplier<Declarations> declarations, Semiring semiring) {
    this.declarations = declarations;
    this.semiring = semiring;
  }

  /**
   * Returns bindings that start from these, and add nothing to them.
   *
   * @param declares whether the declarations may change meanwhile; if not, they are read once
   */
  Bindings inner(boolean declares) {
    Bindings inner =
        new Bindings(declares ? declarations : Suppliers.memoize(declarations::get), semiring);
    inner.scope = scope;
    return inner;
  }

  /** Returns the bindings over the declarations as they are now. */
  Scope scope() {
    Declarations current = declarations.get();
    if (scope == null) {
      scope = Scope.of(current, semiring);
    } else if (!scope.declarations().equals(current)) {
      scope = scope.with(current);
    }
    return scope;
  }

  Set<String> names() {
    return names;
  }

  /** Whether a bound name may stand for something that names a declaration. */
  boolean mentions(String name) {
    return sources.stream().anyMatch(text -> mentions(text, name));
  }

  /** Errs towards yes. A name that holds a quote is spelled in another way. */
  static boolean mentions(String text, String name) {
    for (int at = text.indexOf(name);
        at >= 0 && at < text.length();
        at = text.indexOf(name, at + 1)) {
      int end = at + name.length();

      if ((at == 0 || !Character.isLetter(text.charAt(at - 1)))
          && (end == text.length() || !Character.isLetterOrDigit(text.charAt(end)))) {
        return true;
      }
    }
    return name.contains("\"") || name.contains("`");
  }

  /** Takes on the scope after a statement. */
  void adopt(Statement.Binding statement, Scope after) {
    scope = after;
    Flow.expressions(List.of(statement))
        .forEach(value -> sources.add(value.span().source().text()));
    names.addAll(Flow.assigned(List.of(statement)));
    if (statement instanceof Statement.Define define) {
      names.add(define.name().text());
    }
  }

  private void assign(String name, Expression value) {
    Statement.Assign statement = new Statement.Assign(Name.of(name), value);
    adopt(statement, scope().bind(statement));
  }

  /** Binds a name to a Java value, as if it had been written out. */
  void assignValue(String name, Object value) {
    String text = value.toString();
    Span span = new Span(new Source("parameter " + name, text), 0, text.length());
    if (NUMERAL.matcher(text).matches()) {
      assign(name, new Expression.Numeral(text, span));
    } else if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      assign(name, new Expression.Reference(new Name(text, false, span)));
    } else {
      assign(name, new Expression.Text(text, span));
    }
  }

  /** Takes on what drops the tables that a statement has filled. */
  void onClose(Runnable cleanUp) {
    cleanUps.push(cleanUp);
  }

  @Override
  public void close() {
    while (!cleanUps.isEmpty()) {
      cleanUps.pop().run();
    }
  }
}
