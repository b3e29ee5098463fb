package io.matlang.internal.dialect;

import io.matlang.internal.types.TableName;
import java.util.List;
import java.util.stream.Stream;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.SQLDialect;
import org.jooq.conf.RenderKeywordCase;
import org.jooq.conf.RenderQuotedNames;
import org.jooq.conf.Settings;
import org.jooq.impl.DSL;

/** jOOQ as a builder of text, with names quoted by the dialect so that all SQL reads alike. */
final class Jooq {
  static {
    // jOOQ reads these once, when it first renders. The application's own values are put back.
    List<String> unset =
        Stream.of("org.jooq.no-logo", "org.jooq.no-tips")
            .filter(property -> System.getProperty(property) == null)
            .toList();
    unset.forEach(property -> System.setProperty(property, "true"));
    DSL.using(SQLDialect.DEFAULT).render(DSL.noCondition());
    unset.forEach(System::clearProperty);
  }

  private final Dialect dialect;
  private final NameSyntax naming;

  Jooq(Dialect dialect) {
    this.dialect = dialect;
    this.naming = dialect.names();
  }

  DSLContext context(boolean formatted) {
    return DSL.using(
        SQLDialect.valueOf(dialect.jooqName()),
        new Settings()
            .withRenderKeywordCase(RenderKeywordCase.UPPER)
            .withRenderQuotedNames(RenderQuotedNames.NEVER)
            .withRenderFormatted(formatted));
  }

  org.jooq.Table<Record> table(TableName name) {
    return DSL.table(DSL.unquotedName(naming.quote(name)));
  }

  Field<Object> column(String exact) {
    return verbatim(naming.quote(exact));
  }

  List<Field<Object>> columns(List<String> names) {
    return names.stream().map(this::column).toList();
  }

  /** Unlike jOOQ's plain SQL, this is no template, so a brace in a user's name stays text. */
  static Field<Object> verbatim(String sql) {
    return DSL.field(DSL.unquotedName(sql));
  }

  static org.jooq.Condition condition(String sql) {
    return DSL.condition(DSL.field(DSL.unquotedName(sql), Boolean.class));
  }
}
