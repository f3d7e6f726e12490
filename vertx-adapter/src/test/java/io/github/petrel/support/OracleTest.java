package io.github.petrel.support;

import static io.github.petrel.support.Await.await;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;
import io.github.petrel.FutureMapper;
import io.github.petrel.UniMapper;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import java.util.List;
import org.apache.ibatis.annotations.Select;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class OracleTest {
  static class Bird {
    @TableId(type = IdType.AUTO)
    Long id;

    String name = "tern";
  }

  interface Birds extends FutureMapper<Bird> {
    @Select("select name from bird where id >= #{from} and id <= #{to} order by id")
    Future<List<String>> names(long from, long to);

    default Future<List<String>> names() {
      return names(0, 9);
    }
  }

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup
                  .mappers(Birds.class)
                  .schema("create table bird (id ${serial}, name varchar(20))")
                  .rows("insert into bird (name) values ('gull')"));

  @DbTest
  void eachRunStartsCleanAndStockServesTheFutureInterface(Db db) {
    db.execute("create table scratch (id int)");
    Birds birds = db.stock(Birds.class);
    assertThat(await(birds.insert(List.of(new Bird(), new Bird())))).isEqualTo(2);
    assertThat(await(birds.names())).containsExactly("gull", "tern", "tern");
    assertThat(db.column("select id from bird order by id")).containsExactly("1", "2", "3");
  }

  @Test
  void theUniTwinKeepsAnnotationsAndParameterNames() throws Exception {
    Class<?> twin = Twin.UNI.of(Birds.class);
    var method = twin.getMethod("names", long.class, long.class);
    assertThat(twin).isAssignableTo(UniMapper.class);
    assertThat(twin.getSimpleName()).endsWith("Birds");
    assertThat(method.getReturnType()).isEqualTo(Uni.class);
    assertThat(method.getAnnotation(Select.class)).isNotNull();
    assertThat(method.getParameters()[1].getName()).isEqualTo("to");
  }
}
