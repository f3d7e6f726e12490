package io.github.petrel.examples.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.petrel.FutureMapper;
import io.github.petrel.Petrel;
import io.github.petrel.testkit.DatabaseExtension;
import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import io.vertx.core.Vertx;
import io.vertx.junit5.VertxExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

@ExtendWith(VertxExtension.class)
class NoteMapperTest {
  @RegisterExtension
  static final DatabaseExtension DATABASES =
      DatabaseExtension.of(
          Engine.POSTGRESQL,
          "create table note (id bigint primary key, body text)",
          "insert into note values (1, 'hello')");

  @Test
  void readsANote(Vertx vertx, TestDatabase database) {
    Petrel db =
        Petrel.builder(vertx)
            .url(database.url())
            .user(database.user())
            .password(database.password())
            .mappers(NoteMapper.class)
            .build()
            .await();
    assertEquals("hello", db.mapper(NoteMapper.class).selectById(1L).await().body);
    db.close().await();
  }

  public static class Note {
    public Long id;
    public String body;
  }

  public interface NoteMapper extends FutureMapper<Note> {}
}
