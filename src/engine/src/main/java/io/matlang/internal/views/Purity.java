package io.matlang.internal.views;

import io.matlang.error.MatlangException;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Lexicon;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.RowSql;
import io.matlang.internal.types.Binding;
import io.matlang.internal.types.Matrix;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Tells whether the expressions of a binding depend on their row alone. If not, a row could leave
 * an incremental view with another value than it came with.
 */
final class Purity {
  /** The functions that do on every database which has them, and the words that look like calls. */
  private static final Set<String> FUNCTIONS =
      Set.of(
          """
      abs acos array_length ascii asin atan atan2 bit_and bit_or bitand bitor btrim cardinality \
      cast cbrt ceil ceiling char char_length character_length chr coalesce concat concat_ws \
      convert cos date date_add date_bin date_format date_part date_sub date_trunc dateadd \
      datediff datetime day dayofmonth dayofweek dayofyear degrees exp extract floor greatest hex \
      hour if ifnull iif initcap instr json_array json_array_length json_extract json_length \
      json_unquote json_value jsonb_array_length jsonb_exists jsonb_extract_path \
      jsonb_extract_path_text julianday last_day lcase least left length ln locate log log10 log2 \
      lower lpad ltrim make_date max md5 min minute mod month nullif nvl octet_length pi position \
      pow power quarter radians regexp_like regexp_replace regexp_substr repeat replace reverse \
      right round rpad rtrim second sign sin split_part sqrt starts_with strftime strpos substr \
      substring substring_index tan time timestampadd timestampdiff to_char to_days translate trim \
      trunc truncate typeof ucase unixepoch upper week weekday width_bucket year yearweek"""
              .split(" "));

  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)\\b(current_(date|time|timestamp)|localtime(stamp)?|utc_(date|time|timestamp)|sysdate|systimestamp|now|curdate|curtime|today|tomorrow|yesterday)\\b");

  /** Without a date, SQLite's functions take the present. */
  private static final Pattern NO_DATE =
      Pattern.compile(
          "(?i)\\b((date|time|datetime|julianday|unixepoch) ?\\( ?\\)|strftime ?\\( ?'[^']*' ?\\))");

  private static final Pattern OTHER_ROWS =
      Pattern.compile("(?i)\\b(select|table|next value for|in [a-z_]\\w*\\b(?! ?\\)))");
  private static final Pattern SESSION =
      Pattern.compile(
          "(?i)\\b((current|session|system)_(user|role|schema|catalog)|rownum|ctid|xmin)\\b|@\\w");

  private Purity() {}

  /** Throws unless a view can follow all that a matrix computes from a row. */
  static void require(Matrix input, Lexicon lexicon) {
    for (Binding.Field field : input.storage().binding().fields()) {
      Optional<String> fault =
          field.isColumn()
              ? Optional.empty()
              : fault(field.text(), RowSql.of(field.text(), lexicon));
      if (fault.isPresent()) {
        throw refusal(input, field, fault.get())
            .help(
                "store the value in a column of the table and bind that, or leave INCREMENTAL out")
            .error();
      }
    }
  }

  static Diagnostic refusal(Matrix input, Binding.Field field, String fault) {
    return Diagnostic.of(
        MatlangException.Kind.UNSUPPORTED,
        "an incremental view cannot follow %s: %s %s"
            .formatted(Name.spell(input.name()), field.describe(), fault));
  }

  private static Optional<String> fault(String sql, RowSql parts) {
    String code = sql;
    for (String text : parts.texts()) {
      code = code.replace(text, "''");
    }
    code = code.replaceAll("\"[^\"]*\"|`[^`]*`", "c");
    if (OTHER_ROWS.matcher(code).find()) {
      return Optional.of("reads other rows, which may change while this one does not");
    } else if (CLOCK.matcher(code).find()
        || NO_DATE.matcher(code).find()
        || parts.texts().stream()
            .anyMatch(
                text -> CLOCK.matcher(text.substring(1, text.length() - 1).strip()).matches())) {
      return Optional.of("reads the clock");
    } else if (SESSION.matcher(code).find()) {
      return Optional.of("depends on the session");
    }
    return parts.functions().stream()
        .filter(function -> !FUNCTIONS.contains(function))
        .findFirst()
        .map(
            function ->
                "calls " + function + ", which is not known to depend on its arguments alone");
  }
}
