package io.matlang.internal.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A URL and its properties, split into matlang's options and what the host's driver gets. */
public final class Address {
  private static final String PREFIX = "jdbc:matlang:";
  private static final String OPTION = "matlang.";
  private static final Pattern IN_URL =
      Pattern.compile("([?&;])(matlang\\.\\w+)=([^&;]*)([&;]?)", Pattern.CASE_INSENSITIVE);

  private final Properties properties = new Properties();
  private final Map<DriverOption, String> options = new EnumMap<>(DriverOption.class);
  private String url;

  private Address(String url) {
    this.url = url;
  }

  public static boolean accepts(String url) {
    return url.regionMatches(true, 0, PREFIX, 0, PREFIX.length());
  }

  /** Splits an accepted URL. An option in it overrides the property of that name. */
  public static Address parse(String url, @Nullable Properties info) throws SQLException {
    String rest = url.substring(PREFIX.length());
    Address address = new Address(rest.startsWith("jdbc:") ? rest : "jdbc:" + rest);
    if (info != null) {
      address.take(info);
    }
    address.takeOptionsFromUrl();
    return address;
  }

  private void take(Properties info) throws SQLException {
    // The first has the defaults, and the second the values that are not strings.
    info.stringPropertyNames().forEach(name -> properties.put(name, info.getProperty(name)));
    properties.putAll(info);
    for (Object key : List.copyOf(properties.keySet())) {
      if (key.toString().regionMatches(true, 0, OPTION, 0, OPTION.length())) {
        DriverOption option = DriverOption.named(key.toString());
        String value = String.valueOf(properties.remove(key));
        // Tools send every property that they were told of, filled in or not.
        if (!value.isEmpty()) {
          options.put(option, value);
        }
      }
    }
  }

  private void takeOptionsFromUrl() throws SQLException {
    for (Matcher found = IN_URL.matcher(url); found.find(); found = IN_URL.matcher(url)) {
      options.put(DriverOption.named(found.group(2)), decode(found.group(3)));
      String separator = found.group(4).isEmpty() ? "" : found.group(1);
      url = url.substring(0, found.start()) + separator + url.substring(found.end());
    }
  }

  private static String decode(String value) throws SQLException {
    try {
      return URLDecoder.decode(value.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      throw SqlErrors.cannotConnect("write % as %25 in the URL's option value '" + value + "'");
    }
  }

  /** Returns the host's URL. */
  public String url() {
    return url;
  }

  /** Returns the host's properties. */
  public Properties properties() {
    return properties;
  }

  Map<DriverOption, String> options() {
    return options;
  }

  public Stream<DriverPropertyInfo> describeOptions() {
    return Arrays.stream(DriverOption.values())
        .map(
            option -> {
              DriverPropertyInfo info = new DriverPropertyInfo(option.key, options.get(option));
              info.description = option.description;
              return info;
            });
  }
}
