package io.github.petrel.core.internal.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.petrel.core.internal.postgres.Pgjdbc;
import java.sql.JDBCType;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArrayLiteralsTest {
  private static final List<String> PIECES =
      List.of("{", "}", ",", "\"", "\\", " ", "NULL", "a", "'", "\n", "[1:2]=", "😀");

  @Test
  void anyTextsComeBackFromTheirLiteral() {
    Random random = new Random(4);
    for (int round = 0; round < 2000; round++) {
      String[] texts = new String[random.nextInt(4)];
      Arrays.setAll(texts, i -> random.nextInt(6) == 0 ? null : text(random));
      TypedText literal =
          ArrayLiterals.bind(null, texts, new ValueRules(ZoneOffset.UTC, Pgjdbc.INSTANCE, false));
      assertThat(ArrayLiterals.parse(literal.text())).isEqualTo(Arrays.asList(texts));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a", "{a", "{\"a}", "{a}b", "{{a}", "[1:2]"})
  void otherTextIsRefused(String text) {
    assertThatThrownBy(() -> ArrayLiterals.parse(text)).isInstanceOf(BadInputException.class);
  }

  @Test
  void bytesAreReadOnlyFromTheirHexForm() {
    Column bytea = new Column("a", "BYTEA", JDBCType.BINARY);

    assertThat(ArrayLiterals.cell("\\x01ff", bytea)).isEqualTo(new byte[] {1, -1});
    assertThatThrownBy(() -> ArrayLiterals.cell("cafe", bytea))
        .hasMessageContaining("bytea_output");
  }

  private static String text(Random random) {
    return random
        .ints(random.nextInt(4), 0, PIECES.size())
        .mapToObj(PIECES::get)
        .collect(Collectors.joining());
  }
}
