package io.github.petrel.keyset;

import io.github.petrel.FutureMapper;
import io.github.petrel.core.page.KeysetPage;
import io.github.petrel.support.Setup;
import java.util.ArrayList;
import java.util.List;

/** The table of the keyset tests. */
public interface Posts extends FutureMapper<Post> {
  static void describe(Setup setup) {
    String[] titles = {"", "a", "it''s", "é ü", "a%", "'') or 1=1 --"};
    List<String> rows = new ArrayList<>();
    for (int id = 1; id <= 24; id++) {
      rows.add(
          "(%s, %s, '%s', 12345678901234567.%s, 0.%s, 0.%s, %s, '2024-02-2%s', '2024-03-31 02:30:00.00000%s', null, '%s', %s)"
              .formatted(
                  id,
                  id * 7 % 4 - 2,
                  titles[id * 5 % 6],
                  id % 3,
                  id % 7,
                  id % 6,
                  id % 2 == 0,
                  id % 5 + 5,
                  id % 4,
                  id % 3 == 0 ? "SAD" : "GLAD",
                  id == 13 ? 1 : 0));
    }
    setup
        .mappers(Posts.class)
        .schema(
            setup.pick("create type mood as enum ('SAD', 'GLAD')", "do 0"),
            """
            create table post (
              id bigint primary key, score int not null, title varchar(20) not null,
              price decimal(20, 2) not null, weight double precision not null,
              ratio float4 not null,
              pinned boolean not null, due date not null, created_at ${datetime} not null,
              note varchar(20), mood %s not null, deleted int not null)
            """
                .formatted(setup.pick("mood", "enum('SAD', 'GLAD')")))
        .rows("insert into post values " + String.join(", ", rows))
        .petrel(builder -> builder.maxConnections(1));
  }

  /** The ids of a page, as text. */
  static List<String> ids(KeysetPage<Post> page) {
    return page.records().stream().map(post -> post.id.toString()).toList();
  }
}
