package io.matlang.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.matlang.internal.database.Failures;
import java.net.URLDecoder;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A URL as {@code psql}, SQLAlchemy or a cloud's console writes it, in JDBC's terms. */
record ClientUrl(String jdbcUrl, @Nullable String user, @Nullable String password) {
  /**
   * SQLAlchemy names a driver after the plus. {@link java.net.URI} refuses many real hosts and
   * passwords.
   */
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(?<scheme>postgres|postgresql|mysql|mariadb)(?:\\+\\w+)?://(?:(?<user>[^:/]*?)(?::(?<password>[^/]*))?@)?(?<hosts>[^/?@]*)(?<database>/[^?]*)?(?:\\?(?<options>.*))?");

  private static final Pattern HOSTS =
      Pattern.compile("(?:(?:[\\w.-]*|\\[[\\p{XDigit}:.]+])(?::\\d+)?(?:,|$))+");
  private static final Map<String, String> RENAMED =
      Map.of(
          "application_name",
          "ApplicationName",
          "channel_binding",
          "channelBinding",
          "ssl-mode",
          "sslMode",
          "ssl_mode",
          "sslMode");

  /**
   * Returns nothing for a text of another kind.
   *
   * @throws IllegalArgumentException with a message that repeats no password
   */
  static Optional<ClientUrl> parse(String text) {
    Matcher url = FORM.matcher(text);
    if (!url.matches()) {
      return Optional.empty();
    }
    String hosts = url.group("hosts");
    if (!HOSTS.matcher(hosts).matches()) {
      throw new IllegalArgumentException(
          "expected a host's name after // or @; write / as %2F in a password");
    }
    String scheme =
        url.group("scheme").toLowerCase(Locale.ROOT).replaceFirst("^postgres$", "postgresql");
    String options =
        Stream.ofNullable(url.group("options"))
            .flatMap(all -> Stream.of(all.split("&")))
            .filter(option -> !option.isEmpty())
            .map(option -> option(option, scheme))
            .collect(joining("&"));
    String jdbcUrl =
        "jdbc:%s://%s%s%s"
            .formatted(
                scheme,
                hosts.isEmpty() || hosts.startsWith(":") ? "localhost" + hosts : hosts,
                Objects.requireNonNullElse(url.group("database"), "/"),
                options.isEmpty() ? "" : "?" + options);
    return Optional.of(
        new ClientUrl(jdbcUrl, decode(url.group("user")), decode(url.group("password"))));
  }

  /** A driver ignores what it does not know, even the place of the server or of a certificate. */
  private static String option(String option, String scheme) {
    String name = option.split("=", 2)[0];
    String value = option.substring(name.length());
    if (name.equals("connect_timeout") && value.matches("=\\d+")) {
      return "connectTimeout" + value + (scheme.equals("postgresql") ? "" : "000");
    } else if (!RENAMED.containsKey(name)
        && name.matches(".*[-_].*|host|hostaddr|port|dbname|socket")) {
      throw new IllegalArgumentException(
          "the option %s has no like in JDBC: write a jdbc:%s: URL, with its driver's options"
              .formatted(name, scheme));
    }
    return RENAMED.getOrDefault(name, name) + value;
  }

  private static @Nullable String decode(@Nullable String text) {
    try {
      return text == null || text.isEmpty()
          ? null
          : URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("write % as %25 in a user's name or a password");
    }
  }

  @Override
  public String toString() {
    return Failures.redact(jdbcUrl);
  }
}
