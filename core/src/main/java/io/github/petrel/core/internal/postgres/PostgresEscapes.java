package io.github.petrel.core.internal.postgres;

import static java.util.Map.entry;

import io.github.petrel.core.internal.dialect.Escapes;
import io.github.petrel.core.internal.dialect.ProcedureCall;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The JDBC escapes that pgjdbc accepts. */
final class PostgresEscapes extends Escapes {
  /** By name and count of arguments. */
  private static final Map<String, String> FORMS =
      Map.ofEntries(
          entry("ceiling/1", "ceil({0})"),
          entry("log/1", "ln({0})"),
          entry("log10/1", "log({0})"),
          entry("power/2", "pow({0}, {1})"),
          entry("truncate/2", "trunc({0}, {1})"),
          entry("rand/0", "random()"),
          entry("char/1", "chr({0})"),
          entry("insert/4", "overlay({0} placing {3} from {1} for {2})"),
          entry("lcase/1", "lower({0})"),
          entry("ucase/1", "upper({0})"),
          entry("length/1", "length(trim(trailing from {0}))"),
          entry("locate/2", "position({0} in {1})"),
          entry(
              "locate/3",
              "coalesce(nullif(position({0} in substring({1} from {2})), 0) + {2} - 1, 0)"),
          entry("space/1", "repeat(' ', {0})"),
          entry("substring/2", "substr({0}, {1})"),
          entry("substring/3", "substr({0}, {1}, {2})"),
          entry("curdate/0", "current_date"),
          entry("curtime/0", "current_time"),
          entry("dayname/1", "to_char({0}, 'Day')"),
          entry("monthname/1", "to_char({0}, 'Month')"),
          entry("dayofmonth/1", "extract(day from {0})"),
          entry("dayofweek/1", "(extract(dow from {0}) + 1)"),
          entry("dayofyear/1", "extract(doy from {0})"),
          entry("database/0", "current_database()"),
          entry("ifnull/2", "coalesce({0}, {1})"),
          entry("user/0", "user"));

  private static final Set<String> FIELDS =
      Set.of("hour", "minute", "month", "quarter", "second", "week", "year");
  private static final Map<String, Integer> SECONDS =
      Map.of("second", 1, "minute", 60, "hour", 3600, "day", 86_400);

  PostgresEscapes() {
    super(PostgresGrammar.INSTANCE);
  }

  @Override
  protected @Nullable String function(String name, List<String> arguments) {
    if (name.equals("concat")) {
      return "(" + String.join(" || ", arguments) + ")";
    }
    String form = FORMS.get(name + "/" + arguments.size());
    if (FIELDS.contains(name) && arguments.size() == 1) {
      form = "extract(" + name + " from {0})";
    } else if (name.startsWith("timestamp") && arguments.size() == 3) {
      form = withUnit(name, arguments.get(0).toLowerCase(Locale.ROOT).replace("sql_tsi_", ""));
    }
    return form == null ? null : fill(form, arguments);
  }

  private static @Nullable String withUnit(String function, String unit) {
    if (function.equals("timestampadd")) {
      String interval = unit.equals("quarter") ? "3 month" : "1 " + unit;
      return unit.matches("[a-z]+") ? "(({1}) * interval '" + interval + "' + {2})" : null;
    }
    return function.equals("timestampdiff") && SECONDS.containsKey(unit)
        ? "trunc(-extract(epoch from (({1}) - ({2}))) / " + SECONDS.get(unit) + ")"
        : null;
  }

  @Override
  protected String call(ProcedureCall call) {
    return "SELECT * FROM " + call.invocation();
  }

  @Override
  protected String literal(String type, String quoted) {
    return type + " " + quoted;
  }
}
