package io.github.petrel.core.internal.postgres;

import static io.github.petrel.core.support.Database.POSTGRESQL;
import static io.github.petrel.core.support.Inputs.rendered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.internal.dialect.ParsedSql;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.internal.value.TypedNull;
import io.github.petrel.core.internal.value.TypedText;
import io.github.petrel.core.internal.value.ValueList;
import io.github.petrel.core.internal.value.ValueRules;
import io.github.petrel.core.support.AnyValue;
import io.github.petrel.core.support.Inputs;
import java.math.BigDecimal;
import java.sql.Types;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PostgresMarkersTest {
  private static final ValueRules RULES = POSTGRESQL.rules().exactly();

  @Test
  void eachMarkerIsNumberedAndNamesItsValuesType() {
    RenderedStatement select =
        rendered(
            "select '?', a ?? ?, ?, ?, ?, ? -- ?",
            "k",
            (byte) 1,
            new TypedNull(Types.DATE),
            new TypedText("{}", "jsonb"),
            LocalDate.MAX);
    TypedStatement typed = declared(select);

    assertThat(typed.sql())
        .isEqualTo(
            "select '?', a ? $1::varchar, $2::int2, $3::date, $4::text::jsonb, $5::text::date -- ?");
    assertThat(typed.bind(select, RULES)).containsExactly("k", (short) 1, null, "{}", "infinity");
  }

  @Test
  void aCastGetsTheBlanksAndParenthesesThatItNeeds() {
    assertThat(declared(rendered("select 1 limit?offset ? rows", 1L, 2L)).sql())
        .isEqualTo("select 1 limit $1::int8 offset ($2::int8) rows");
  }

  @Test
  void aListIsOneArrayOfItsWidestType() {
    RenderedStatement select =
        rendered("a in (?) and b NOT IN (?)", list(1, 2L), list(1, BigDecimal.TEN));
    TypedStatement typed = declared(select);

    assertThat(typed.sql()).isEqualTo("a = ANY($1::int8[]) and b <> ALL($2::text[]::numeric[])");
    assertThat(typed.bind(select, RULES))
        .containsExactly(new Long[] {1L, 2L}, new String[] {"1", "10"});
  }

  @Test
  void aListThatIsNoArrayIsSpelledOut() {
    RenderedStatement select =
        rendered("a in (?) or b in (?) or c not in (?) or ?", list(1, "x"), list(), list(), 2);

    RenderedStatement spelled =
        PostgresLists.expand(
            select,
            ParsedSql.of(select.sql(), POSTGRESQL.grammar()),
            ValueType.of(select.values()));

    assertThat(spelled.sql()).isEqualTo("a in (?,?) or b = ANY('{}') or c <> ALL('{}') or ?");
    assertThat(spelled.values()).containsExactly(1, "x", 2);
  }

  @Test
  void onlyTheFirstShortListsAreSpelledOut() {
    Object[] values = {list(1, 2, 3, 4, 5, 6, 7, 8, 9, 10), list(1), list(1), list(1)};

    assertThat(PostgresLists.typesSpellingShort(values))
        .extracting(ValueType.IRREGULAR::equals)
        .containsExactly(false, true, true, false);
  }

  @Test
  void aListHasNoOtherPlace() {
    assertThatThrownBy(() -> declared(rendered("a = ?", list(1))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("IN (?)");
  }

  @Test
  void aHandlersTypeNameCannotBeOtherSql() {
    assertThatThrownBy(() -> declared(rendered("select ?", new TypedText("1", "int4, 2"))))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void textTakesTheTypeOfItsPlace() {
    assertThat(inferred(rendered("a = ?", "x"), "uuid").sql()).isEqualTo("a = $1::text::uuid");
    assertThat(inferred(rendered("a = ?", "x"), "date").sql()).isEqualTo("a = $1::text::timestamp");
  }

  @Test
  void aValueThatItsColumnWouldRoundNamesTheColumn() {
    RenderedStatement update = rendered("update t set age = ?", 1.5);

    assertThatThrownBy(() -> inferred(update, "integer").bind(update, RULES))
        .isInstanceOf(MappingException.class)
        .hasMessageContaining("column age")
        .hasMessageNotContaining("1.5");
  }

  @Test
  void anyValueIsSentOrRefused() {
    Random random = new Random(15);
    List<String> places = List.of("integer", "real", "text", "bytea", "date", "interval");
    for (int round = 0; round < 3000; round++) {
      RenderedStatement update = rendered("update t set a = ?", AnyValue.next(random));
      String place = Inputs.pick(random, places);
      Inputs.ends(
          update.values()[0] + " for " + place, () -> inferred(update, place).bind(update, RULES));
    }
  }

  private static ValueList list(Object... values) {
    return new ValueList(List.of(values));
  }

  private static TypedStatement declared(RenderedStatement rendered) {
    List<ParameterBinding> bindings =
        Arrays.stream(ValueType.of(rendered.values())).map(ParameterBinding::declared).toList();
    return TypedStatement.of(
        ParsedSql.of(rendered.sql(), POSTGRESQL.grammar()), bindings, TextColumns.UNCHECKED, null);
  }

  private static TypedStatement inferred(RenderedStatement rendered, String place) {
    ParsedSql template = ParsedSql.of(rendered.sql(), POSTGRESQL.grammar());
    ParameterBinding binding =
        ParameterBinding.inferred(
            ValueType.of(rendered.values()[0]), place, template.markers().get(0), true);
    return TypedStatement.of(template, List.of(binding), TextColumns.UNCHECKED, null);
  }
}
