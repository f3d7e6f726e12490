package outside;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.petrel.Petrel;
import io.github.petrel.generator.Generator;
import io.github.petrel.testkit.DatabaseExtension;
import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import io.vertx.core.Vertx;
import io.vertx.junit5.VertxExtension;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(VertxExtension.class)
class NoteMapperTest {
  @RegisterExtension
  static final DatabaseExtension DATABASES =
      DatabaseExtension.of(Engine.POSTGRESQL, FatJarTest.TABLE);

  @RepeatedTest(2)
  void eachTestStartsEmpty(Vertx vertx, TestDatabase database) {
    Petrel db =
        Petrel.builder(vertx)
            .url(database.url())
            .user(database.user())
            .password(database.password())
            .mappers(NoteMapper.class)
            .build()
            .await();
    NoteMapper notes = db.mapper(NoteMapper.class);
    notes.insert(Note.of("only")).await();
    assertEquals(List.of("only"), notes.bodies().await());
    db.close().await();
  }

  @Test
  void theGeneratorBringsItsDependencies(TestDatabase database, @TempDir Path folder) {
    Generator.Report report =
        Generator.of(database.url(), "shop")
            .user(database.user())
            .password(database.password())
            .javaFolder(folder)
            .generate();
    assertEquals(folder.resolve("shop/entity/Note.java"), report.written().get(0));
  }
}
