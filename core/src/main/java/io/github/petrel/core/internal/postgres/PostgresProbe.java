package io.github.petrel.core.internal.postgres;

import io.github.petrel.core.internal.dialect.MainClause;
import io.github.petrel.core.internal.dialect.Marker;
import io.github.petrel.core.internal.dialect.ParsedSql;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.dialect.RenderedStatements;
import io.github.petrel.core.internal.step.Caller;
import io.github.petrel.core.internal.step.Description;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.internal.value.TypedNull;
import io.github.petrel.core.internal.value.TypedText;
import java.sql.Types;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a plan by having the server describe the statement.
 *
 * <p>Markers first get the types that pgjdbc would declare, so what works there means the same
 * here. It declares none for a {@code Date}. Those of stored values stay bare too, which reveals
 * their columns' types. If the server rejects that, text is left bare too, and so finds its way to
 * a uuid, an enum or JSON.
 */
final class PostgresProbe {
  private static final String UNDETERMINED = "42P18";
  private static final Set<String> MISMATCHES = Set.of("42804", "42883", "42846", "42725");
  private static final Pattern PARAMETER = Pattern.compile("\\$(\\d{1,5})");

  private final Caller caller;
  private final ParsedSql template;
  private final List<ParameterBinding> bindings = new ArrayList<>();
  private final BitSet bare = new BitSet();
  private final BitSet loose = new BitSet();
  private final BitSet loosened = new BitSet();
  private final BitSet open = new BitSet();
  private final boolean exact;

  private PostgresProbe(
      RenderedStatement rendered, ParsedSql template, ValueType[] types, boolean exact) {
    this.exact = exact;
    this.caller = rendered.caller();
    this.template = template;
    for (Marker marker : template.markers()) {
      ValueType type = types[marker.index()];
      try {
        ParameterBinding binding = ParameterBinding.declared(type);
        binding.edit(marker);
        bindings.add(binding);
      } catch (BadInputException e) {
        throw RenderedStatements.unfit(rendered, marker, e);
      }
      if (marker.stored() || type.equals(ValueType.NULL)) {
        bare.set(marker.index());
      } else if (type.open()) {
        open.set(marker.index());
        bare.set(marker.index());
      } else if (type.isNull() || isText(type.type())) {
        loose.set(marker.index());
      }
    }
  }

  private static boolean isText(Class<?> type) {
    return type == String.class || type == TypedText.class || type == UUID.class;
  }

  static Step<TypedStatement> plan(
      RenderedStatement rendered, ParsedSql template, ValueType[] types, boolean exact) {
    PostgresProbe probe = new PostgresProbe(rendered, template, types, exact);
    MainClause mainClause = template.mainClause();
    boolean asks =
        mainClause.reads()
            || mainClause.returning()
            || !probe.bare.isEmpty()
            || !probe.loose.isEmpty();
    return asks && (mainClause.reads() || mainClause.writes() || mainClause.calls())
        ? probe.describe()
        : Step.done(probe.undescribed(null));
  }

  private TypedStatement undescribed(@Nullable Throwable rejection) {
    return TypedStatement.of(template, bindings, TextColumns.UNCHECKED, rejection);
  }

  private Step<TypedStatement> describe() {
    List<ParameterBinding> trial = new ArrayList<>(bindings);
    bare.stream().forEach(i -> trial.set(i, bindings.get(i).bare()));
    return new Step.Describe(caller, TypedStatement.sql(template, trial))
        .<Step<TypedStatement>>map(this::withBaseTypes)
        .recover(error -> Step.done(retry(error)))
        .then(next -> next);
  }

  private Step<TypedStatement> retry(Throwable error) {
    String state = RenderedStatements.sqlState(error);
    if (state.equals(UNDETERMINED) && pin(error)) {
      return describe();
    }
    if (MISMATCHES.contains(state) && !loose.isEmpty()) {
      bare.or(loose);
      loosened.or(loose);
      loose.clear();
      return describe();
    }
    if (MISMATCHES.contains(state) && !open.isEmpty()) {
      // It fails over JDBC, as date_trunc('day', ?) does; with their own types the times may work.
      bare.andNot(open);
      bare.andNot(loosened);
      loose.or(loosened);
      open.clear();
      return describe();
    }
    // Any other class is no verdict on the statement: a timeout, a lost connection.
    boolean verdict = state.startsWith("42") || state.startsWith("22") || state.startsWith("0A");
    return verdict ? Step.done(undescribed(error)) : Step.fail(error);
  }

  /**
   * Gives a type to the marker that the server names, as in {@code concat(?)} or {@code ? IS NULL}.
   */
  private boolean pin(Throwable error) {
    Throwable cause = Objects.requireNonNullElse(error.getCause(), error);
    Matcher named = PARAMETER.matcher(String.valueOf(cause.getMessage()));
    int index = named.find() ? Integer.parseInt(named.group(1)) - 1 : -1;
    if (index < 0 || !bare.get(index)) {
      return false;
    }
    bare.clear(index);
    if (bindings.get(index).cast().isEmpty()) {
      bindings.set(index, ParameterBinding.declared(ValueType.of(new TypedNull(Types.VARCHAR))));
    }
    return true;
  }

  /** A cast to a domain cuts a string that is too long, and its name hides what it can hold. */
  private Step<TypedStatement> withBaseTypes(Description description) {
    List<String> types = description.parameterTypes();
    List<String> domains =
        bare.stream()
            .filter(i -> !bindings.get(i).type().isNull())
            .mapToObj(types::get)
            .filter(PostgresTypes::mayBeDomain)
            .map(PostgresTypes::element)
            .distinct()
            .toList();
    if (domains.isEmpty()) {
      return Step.done(plan(description, Map.of()));
    }
    String sql =
        IntStream.range(0, domains.size())
            .mapToObj(i -> "COALESCE($" + (i + 1) + ", NULL::" + domains.get(i) + ") IS NULL")
            .collect(Collectors.joining(", ", "SELECT ", ""));
    return new Step.Describe(caller, sql)
        .map(
            answer -> {
              Map<String, String> bases = new HashMap<>();
              for (int i = 0; i < domains.size(); i++) {
                String base = answer.parameterTypes().get(i);
                bases.put(domains.get(i), base);
                if (!base.endsWith("[]")) {
                  bases.put(domains.get(i) + "[]", base + "[]");
                }
              }
              return plan(description, bases);
            });
  }

  private TypedStatement plan(Description description, Map<String, String> bases) {
    List<ParameterBinding> known = new ArrayList<>(bindings);
    for (int i = bare.nextSetBit(0); i >= 0; i = bare.nextSetBit(i + 1)) {
      String type = description.parameterTypes().get(i);
      Marker marker = template.markers().get(i);
      known.set(
          i,
          ParameterBinding.inferred(
              bindings.get(i).type(), bases.getOrDefault(type, type), marker, exact));
    }
    // A call cannot be a subquery, so its columns come as they are.
    TextColumns columns =
        template.mainClause().calls()
            ? TextColumns.UNCHECKED
            : new TextColumns(description.columns());
    return TypedStatement.of(template, known, columns, null);
  }
}
