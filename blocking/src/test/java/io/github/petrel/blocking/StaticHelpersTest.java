package io.github.petrel.blocking;

import static com.baomidou.mybatisplus.extension.toolkit.Db.removeById;
import static com.baomidou.mybatisplus.extension.toolkit.Db.save;
import static com.baomidou.mybatisplus.extension.toolkit.Db.saveBatch;
import static io.github.petrel.blocking.Side.alike;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.repository.IRepository;
import com.baomidou.mybatisplus.extension.toolkit.SimpleQuery;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import java.util.List;
import org.apache.ibatis.reflection.SystemMetaObject;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ClassUtils;

class StaticHelpersTest {
  @RegisterExtension static final Fixture FIXTURE = Library.fixture(setup -> {});

  @DbTest
  void theyWorkAsWritten(Db db) {
    alike(
        db,
        side ->
            List.of(
                saveBatch(Author.named("d", "e")),
                save(new Author("f")),
                removeById(1L, Author.class),
                SimpleQuery.keyMap(Wrappers.lambdaQuery(Author.class), Author::getName)));
    assertThat(Library.stored(db)).containsExactly("bob", "cy", "d", "e", "f");
  }

  @DbTest
  void aServicesBatchesAnswerAsStocksDo(Db db) {
    alike(
        db,
        side -> {
          IRepository<Author> service = service(side.mapper(Authors.class));
          Author absent = new Author("x");
          absent.id = 99L;
          return List.of(
              service.saveBatch(Author.named("d", "e", "f"), 2),
              service.updateBatchById(List.of(absent), 2));
        });
    assertThat(Library.stored(db)).containsExactly("ann", "bob", "cy", "d", "e", "f");
  }

  /** By name, since the class has moved within the supported versions. */
  @SuppressWarnings("unchecked")
  private static IRepository<Author> service(Authors mapper) {
    String older = "com.baomidou.mybatisplus.extension.service.impl.ServiceImpl";
    String name = ClassUtils.isPresent(older, null) ? older : older.replace("extension", "spring");
    Object service = BeanUtils.instantiateClass(ClassUtils.resolveClassName(name, null));
    SystemMetaObject.forObject(service).setValue("baseMapper", mapper);
    return (IRepository<Author>) service;
  }
}
