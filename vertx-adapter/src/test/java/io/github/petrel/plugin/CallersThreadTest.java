package io.github.petrel.plugin;

import static io.github.petrel.support.Await.await;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.DbType;
import com.baomidou.mybatisplus.annotation.KeySequence;
import com.baomidou.mybatisplus.annotation.TableName;
import com.baomidou.mybatisplus.core.incrementer.IKeyGenerator;
import com.baomidou.mybatisplus.extension.plugins.inner.TenantLineInnerInterceptor;
import io.github.petrel.FutureMapper;
import io.github.petrel.crud.Filler;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.vertx.core.Future;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Without {@code propagate}, every statement of a call still sees its caller's thread. */
class CallersThreadTest {
  @KeySequence("ticket")
  @TableName("post")
  static class Numbered extends Post {}

  interface Posts extends FutureMapper<Post> {}

  interface NumberedPosts extends FutureMapper<Numbered> {}

  private static final ThreadLocal<Long> USER = new ThreadLocal<>();

  /** Cannot be copied, and fails without a user. */
  private static final class OwnTenants extends TenantLineInnerInterceptor {
    OwnTenants() {
      super(Notes.tenantLine(USER::get).getTenantLineHandler());
    }
  }

  private record NextId() implements IKeyGenerator {
    @Override
    public String executeSql(String sequence) {
      return "select 500";
    }

    @Override
    public DbType dbType() {
      return DbType.OTHER;
    }
  }

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup -> {
            Notes.describe(setup);
            setup
                .mappers(Posts.class, NumberedPosts.class)
                .plugin(new OwnTenants())
                .globalConfig(
                    global ->
                        global
                            .setMetaObjectHandler(new Filler(() -> "user" + USER.get()))
                            .getDbConfig()
                            .setKeyGenerators(List.of(new NextId())))
                .schema(Post.TABLE)
                .rows("insert into post (id, tenant_id) values (1, 1)");
          });

  @DbTest
  void inInsertOrUpdate(Db db) {
    List<Post> posts =
        db.actsAsStock(
            Posts.class,
            mapper -> {
              List<Post> all = List.of(Post.of(1), Post.of(2), Post.of(1), Post.of(3));
              asUser(() -> mapper.insertOrUpdate(all.get(0)));
              asUser(() -> mapper.insertOrUpdate(all.get(1)));
              asUser(() -> mapper.insertOrUpdate(all.subList(2, 4)));
              return all;
            });
    assertThat(posts)
        .extracting(post -> post.createdBy)
        .containsExactly(null, "user1", null, "user1");
    assertThat(db.count("post where updated_by = 'user1' and tenant_id = 1")).isEqualTo(3);
  }

  @DbTest
  void inAnInsertWhoseKeyIsSelectedFirst(Db db) {
    Post post =
        db.actsAsStock(
            NumberedPosts.class,
            mapper -> {
              Numbered numbered = new Numbered();
              asUser(() -> mapper.insert(numbered));
              return numbered;
            });
    assertThat(post.id).isEqualTo(500);
    assertThat(db.query("select created_by, tenant_id from post where id = 500"))
        .containsExactly(List.of("user1", "1"));
  }

  @DbTest
  void inANestedSelect(Db db) {
    assertThat(asUser(() -> db.mapper(Notes.class).withSiblings(1)).siblings).hasSize(3);
  }

  @DbTest(styles = Style.FUTURE)
  void inALargeBatch(Db db) {
    List<Post> posts = LongStream.range(2, 10_502).mapToObj(Post::of).toList();
    asUser(() -> db.mapper(Posts.class).insert(posts));
    assertThat(db.count("post where created_by = 'user1' and tenant_id = 1"))
        .isEqualTo(posts.size());
  }

  private static <T> T asUser(Supplier<Future<T>> call) {
    USER.set(1L);
    try {
      return await(call.get());
    } finally {
      USER.remove();
    }
  }
}
