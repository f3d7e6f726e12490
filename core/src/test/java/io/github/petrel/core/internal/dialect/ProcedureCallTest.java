package io.github.petrel.core.internal.dialect;

import static io.github.petrel.core.support.Database.MYSQL;
import static io.github.petrel.core.support.Database.POSTGRESQL;
import static io.github.petrel.core.support.Inputs.rendered;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.core.internal.dialect.ProcedureCall.Argument;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProcedureCallTest {
  @Test
  void numbersTheMarkersAfterAFunctionsResult() {
    List<Argument> arguments =
        List.of(new Argument("?", 1, 1), new Argument("g(?, ?)", 2, 2), new Argument("',?'", 4, 0));

    assertThat(ProcedureCall.of("{ ? = CALL s.f(?, g(?, ?), ',?') }", POSTGRESQL.grammar()))
        .isEqualTo(new ProcedureCall("s.f", arguments, true, true));
  }

  @ParameterizedTest
  @ValueSource(strings = {"{call p}", "{call p()}", "call p", "/* c */ call p ( );"})
  void theParenthesesOfNoArgumentsAreOptional(String sql) {
    assertThat(ProcedureCall.of(sql, MYSQL.grammar()).invocation()).isEqualTo("p()");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "{}", "select p(?)", "call", "call (?)", "call p(?", "call p(); select 1"})
  void otherTextIsNoCall(String sql) {
    assertThat(ProcedureCall.of(sql, POSTGRESQL.grammar())).isNull();
  }

  @Test
  void anArgumentThatIsReplacedOrLeftOutTakesItsValueAlong() {
    RenderedStatement given = rendered("{call p(?, ?, ? + ?, ?)}", "a", "b", "c", "d", "e");

    RenderedStatement call =
        ProcedureCall.of(given.sql(), MYSQL.grammar())
            .write(given, "CALL", Map.of(1, "@b", 4, "")::get);

    assertThat(call.sql()).isEqualTo("CALL p(?, @b, ? + ?)");
    assertThat(call.values()).containsExactly("a", "c", "d");
  }
}
