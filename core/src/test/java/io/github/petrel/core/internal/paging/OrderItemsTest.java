package io.github.petrel.core.internal.paging;

import static io.github.petrel.core.support.Database.MYSQL;
import static io.github.petrel.core.support.Database.POSTGRESQL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.baomidou.mybatisplus.core.metadata.OrderItem;
import io.github.petrel.core.internal.sql.Token;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.support.AnySql;
import io.github.petrel.core.support.Inputs;
import io.github.petrel.core.support.LongInput;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderItemsTest {
  private static final SelectText SELECT =
      new SelectText("select p.*, 1 as `Rank`, 2 as like_count from post p", MYSQL.grammar());

  @ParameterizedTest
  @CsvSource({
    "SCORE, score",
    "p.createdAt, p.created_at",
    "description, `desc`",
    "desc, `desc`",
    "rank, `Rank`",
    "likeCount, like_count",
    "other, other"
  })
  void aNameIsWrittenAsTheEntityOrTheSelectHasIt(String name, String column) {
    assertThat(fromRequest(name)).isEqualTo(column + " ASC");
  }

  @Test
  void onlyTheProgramsOwnTextMayBeAnExpression() {
    List<OrderItem> own = List.of(OrderItem.withExpression("score + 1", false));

    assertThat(OrderItems.toSql(own, SELECT, Post.TABLE)).isEqualTo("score + 1 DESC");
    assertThatThrownBy(() -> fromRequest("score + 1")).isInstanceOf(BadInputException.class);
  }

  @Test
  void anyTextOfARequestGivesANameOrIsRefused() {
    Random random = new Random(15);
    for (int round = 0; round < 3000; round++) {
      String text = Inputs.text(random, AnySql.PIECES, 3);
      Inputs.ends(
          text,
          () ->
              assertThat(POSTGRESQL.grammar().tokens(fromRequest(text).replace('`', '"')))
                  .as(text)
                  .allMatch(OrderItemsTest::isPartOfAName));
    }
  }

  @LongInput
  @Test
  void aLongTextIsRefused() {
    assertThatThrownBy(() -> fromRequest("a𝒜".repeat(500_000) + "!"))
        .isInstanceOf(BadInputException.class);
  }

  private static boolean isPartOfAName(Token token) {
    return token.isName() || token.is(".");
  }

  private static String fromRequest(String text) {
    OrderItem item = OrderItem.withExpression(String.valueOf(text.toCharArray()), true);
    return OrderItems.toSql(List.of(item), SELECT, Post.TABLE);
  }
}
