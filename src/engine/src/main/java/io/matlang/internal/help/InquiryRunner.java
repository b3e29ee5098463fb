package io.matlang.internal.help;

import static java.util.stream.Collectors.joining;

import io.matlang.Entries;
import io.matlang.Rows;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.Finding;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.ExpressionPrinter;
import io.matlang.internal.syntax.Inquiry;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.types.Scope;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Term;
import io.matlang.internal.types.TypeChecker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers an {@link Inquiry}.
 *
 * @param evaluator computes an expression in the scope
 * @param files what the session's inputs were read from
 */
public record InquiryRunner(
    Schema schema,
    Scope scope,
    Function<Expression, Entries> evaluator,
    Map<String, String> files) {
  /** The page that {@code help} alone shows. */
  private static final String OVERVIEW = "matlang";

  private record Answer(List<String> columns, List<List<@Nullable Object>> rows) implements Rows {
    @Override
    public Iterator<List<@Nullable Object>> iterator() {
      return rows.iterator();
    }

    @Override
    public void close() {}
  }

  public Rows answer(Inquiry inquiry) {
    if (inquiry instanceof Inquiry.Help help) {
      return help(help.topic().orElse(Name.of(OVERVIEW)));
    } else if (inquiry instanceof Inquiry.Describe describe) {
      return describe(describe.name());
    }
    return inquiry instanceof Inquiry.Sizes ? sizes() : functions();
  }

  private Rows sizes() {
    return new Answer(
        List.of("name", "keys", "kind", "definition"),
        schema.declarations().stream()
            .filter(declaration -> declaration.kind().isSize())
            .sorted(Comparator.comparing(Declaration::name))
            .map(
                size ->
                    row(
                        size.name(),
                        isUsable(size) ? keys(size.name()) : null,
                        kind(size),
                        size.definition()))
            .toList());
  }

  private Rows functions() {
    return new Answer(
        List.of("function", "topic", "gives"),
        FunctionHelp.in(scope).stream()
            .map(function -> row(function.shortSignature(), function.topic(), function.summary()))
            .toList());
  }

  private Rows help(Name topic) {
    String word = topic.text().toLowerCase(Locale.ROOT);
    List<FunctionHelp> functions = FunctionHelp.in(scope);
    Optional<FunctionHelp> function =
        functions.stream().filter(each -> each.name().equalsIgnoreCase(word)).findFirst();
    Map<String, List<String>> pages = Pages.topics();
    List<FunctionHelp> group =
        functions.stream()
            .filter(each -> each.topic().equals(word) || word.equals("functions"))
            .toList();
    if (function.isPresent()) {
      return page(
          function.get().name(),
          Stream.concat(Stream.of(function.get().signature(), ""), function.get().text().lines()));
    } else if (pages.containsKey(word)) {
      return page(word, pages.get(word).stream());
    } else if (!group.isEmpty()) {
      return page(word, group.stream().map(each -> each.signature() + ": " + each.summary()));
    } else if (scope.binds(topic.text()) || schema.declaration(topic.text()).isPresent()) {
      return describe(topic);
    }
    throw Diagnostic.unknown(
            "topic",
            topic,
            Stream.concat(functions.stream().map(FunctionHelp::name), pages.keySet().stream())
                .toList())
        .orHelp("help lists the topics, and SHOW FUNCTIONS the functions")
        .error();
  }

  private static Rows page(String topic, Stream<String> lines) {
    return new Answer(List.of("help on " + topic), lines.map(InquiryRunner::row).toList());
  }

  private Rows describe(Name name) {
    Declaration declaration =
        scope.binds(name.text()) ? null : schema.declaration(name.text()).orElse(null);
    boolean isFunction =
        !(declaration instanceof Declaration.OfMatrix
            || declaration instanceof Declaration.OfSize
            || declaration instanceof Declaration.Foreign);
    if (!scope.binds(name.text()) && isFunction) {
      return help(name);
    }
    List<List<@Nullable Object>> facts = new ArrayList<>();
    facts.add(row("name", name.text()));
    if (declaration == null) {
      facts.add(row("kind", "name in this session"));
      addMatrix(facts, name);
      Expression value = scope.follow(new Expression.Reference(name));
      facts.add(
          row(
              "source",
              value instanceof Expression.Reference
                  ? "a computed value"
                  : ExpressionPrinter.print(value)));
    } else {
      facts.add(row("kind", kind(declaration)));
      if (!isUsable(declaration)) {
        facts.add(row("fault", fault(declaration).replace("\nhelp: ", "; ")));
      } else if (declaration.kind().isSize()) {
        facts.add(row("keys", keys(name.text()).toString()));
      } else {
        addMatrix(facts, name);
      }
      facts.add(row("source", source(declaration)));
      facts.add(row("definition", declaration.definition()));
      facts.add(row("uses", list(declaration.uses().stream())));
      facts.add(
          row(
              "used by",
              list(
                  schema.declarations().stream()
                      .filter(other -> schema.closure(other.uses()).contains(declaration))
                      .map(Declaration::name))));
    }
    return new Answer(List.of("property", "value"), facts);
  }

  private void addMatrix(List<List<@Nullable Object>> facts, Name name) {
    Term term = TypeChecker.check(new Expression.Reference(name), scope);
    facts.add(
        row("shape", term.shape().rows() + " × " + term.shape().cols() + counts(term.shape())));
    facts.add(row("semiring", term.semiring().name()));
    facts.add(row("entries", count(new Expression.Reference(name)).toString()));
  }

  /** Spells out named sizes. */
  private String counts(Shape shape) {
    List<Size> sides = List.of(shape.rows(), shape.cols());
    return sides.stream().allMatch(size -> Declaration.nameOf(size).isEmpty())
        ? ""
        : sides.stream()
            .map(
                size ->
                    size.knownCount().isPresent()
                        ? size.knownCount().getAsLong()
                        : keys(Declaration.nameOf(size).orElseThrow()))
            .map(String::valueOf)
            .collect(joining(" × ", ", which is ", ""));
  }

  private Number keys(String size) {
    OptionalLong known = schema.size(size).orElseThrow().knownCount();
    return known.isPresent()
        ? known.getAsLong()
        : count(call("ones", new Expression.Reference(Name.of(size))));
  }

  /** Counts in {@code real}, which has room for any number of entries. */
  private Number count(Expression of) {
    double count =
        evaluator.apply(call("real", call("nnz", of))).toList().stream()
            .mapToDouble(entry -> ((Number) entry.value()).doubleValue())
            .sum();
    return count < Long.MAX_VALUE ? (Number) (long) count : (Number) count;
  }

  private static Expression call(String function, Expression argument) {
    return new Expression.Call(Name.of(function), List.of(argument), argument.span());
  }

  private String source(Declaration declaration) {
    if (schema.isTemporary(declaration.name()) && files.containsKey(declaration.name())) {
      return "the file " + files.get(declaration.name());
    } else if (declaration instanceof Declaration.OfMatrix view
        && view.kind().isView()
        && view.expression() != null) {
      return ExpressionPrinter.print(view.expression());
    }
    return declaration
        .table()
        .map(
            table ->
                (declaration.ownTable().isPresent() ? "its own table " : "the table ")
                    + schema.home().relative(table))
        .orElse("its definition");
  }

  private String kind(Declaration declaration) {
    return schema.isTemporary(declaration.name()) ? "temporary" : declaration.kind().label();
  }

  private boolean isUsable(Declaration declaration) {
    return fault(declaration).isEmpty();
  }

  private String fault(Declaration declaration) {
    return declaration instanceof Declaration.Foreign foreign
        ? String.valueOf(foreign.unusable().getMessage())
        : Optional.ofNullable(schema.findings().get(declaration.name()))
            .filter(finding -> finding.effect() == Finding.Effect.FAILS)
            .map(Finding::message)
            .orElse("");
  }

  private static String list(Stream<String> names) {
    String list = names.sorted().map(Name::spell).collect(joining(", "));
    return list.isEmpty() ? "nothing" : list;
  }

  private static List<@Nullable Object> row(@Nullable Object... cells) {
    return Arrays.asList(cells);
  }
}
