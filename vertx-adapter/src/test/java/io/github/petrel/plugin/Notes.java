package io.github.petrel.plugin;

import static io.github.petrel.support.Await.await;

import com.baomidou.mybatisplus.annotation.InterceptorIgnore;
import com.baomidou.mybatisplus.extension.plugins.handler.TenantLineHandler;
import com.baomidou.mybatisplus.extension.plugins.inner.TenantLineInnerInterceptor;
import io.github.petrel.FutureMapper;
import io.github.petrel.support.Setup;
import io.vertx.core.Future;
import java.util.List;
import java.util.function.Supplier;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.LongValue;
import org.apache.ibatis.annotations.Many;
import org.apache.ibatis.annotations.Result;
import org.apache.ibatis.annotations.Select;

/** Notes a1 to a3 of tenant 1 and b4, b5 of tenant 2, all in one shared folder. */
public interface Notes extends FutureMapper<Note> {
  @Select("select id, body, folder_id from note where id = #{id}")
  @Result(property = "siblings", column = "folder_id", many = @Many(select = "inFolder"))
  Future<Note> withSiblings(long id);

  @Select("select id, body from note where folder_id = #{folder} order by id")
  Future<List<Note>> inFolder(long folder);

  @Select("select count(*) from note")
  Future<Long> total();

  @InterceptorIgnore(tenantLine = "true", dataPermission = "true", dynamicTableName = "true")
  @Select("select count(*) from note")
  Future<Long> totalUnfiltered();

  @InterceptorIgnore(tenantLine = "true", dataPermission = "true", dynamicTableName = "true")
  default Future<Long> countUnfiltered() {
    return selectCount(null);
  }

  static void describe(Setup setup) {
    setup
        .mappers(Notes.class)
        .schema(
            "create table folder (id int primary key, title varchar(20))",
            "create table note (id ${serial}, body varchar(20), folder_id bigint default 1,"
                + " tenant_id bigint not null default 0)")
        .rows(
            "insert into folder values (1, 'all'), (2, 'empty')",
            "insert into note (body, tenant_id) values"
                + " ('a1', 1), ('a2', 1), ('a3', 1), ('b4', 2), ('b5', 2)");
  }

  /** Stock's tenant plugin, for every table but {@code folder}. */
  static TenantLineInnerInterceptor tenantLine(Supplier<Long> tenant) {
    return new TenantLineInnerInterceptor(
        new TenantLineHandler() {
          @Override
          public Expression getTenantId() {
            return new LongValue(tenant.get());
          }

          @Override
          public boolean ignoreTable(String table) {
            return table.equals("folder");
          }
        });
  }

  static List<String> bodies(Future<List<Note>> notes) {
    return await(notes).stream().map(note -> note.body).sorted().toList();
  }
}
