package io.github.petrel.examples.manual;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.annotation.TableName;
import com.baomidou.mybatisplus.annotation.Version;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.FutureMapper;
import io.github.petrel.Petrel;
import io.github.petrel.UniMapper;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.List;
import org.apache.ibatis.annotations.Select;
import org.jspecify.annotations.NullUnmarked;

/** The snippets of docs/getting-started.md. */
@NullUnmarked
final class GettingStarted {
  private GettingStarted() {}

  @TableName("members")
  public static class Member {
    @TableId(type = IdType.AUTO)
    public Long id;

    public String email;
    public Integer age;
    @Version public Integer version;

    public Integer getAge() {
      return age;
    }
  }

  public interface MemberMapper extends FutureMapper<Member> {
    @Select("select * from members where email = #{email}")
    Future<Member> byEmail(String email);
  }

  public interface UniMemberMapper extends UniMapper<Member> {}

  static Future<Petrel> start(Vertx vertx) {
    Future<Petrel> started =
        Petrel.builder(vertx)
            .url("jdbc:postgresql://localhost/shop")
            .user("shop")
            .password(System.getenv("DB_PASSWORD"))
            .mappers(MemberMapper.class, UniMemberMapper.class)
            .build();
    return started;
  }

  static Future<Page<Member>> call(Petrel db, Member member) {
    MemberMapper members = db.mapper(MemberMapper.class);
    var adults = Wrappers.<Member>lambdaQuery().ge(Member::getAge, 18);
    Future<Page<Member>> firstPage =
        members.insert(member).compose(rows -> members.selectPage(Page.of(1, 20), adults));
    return firstPage;
  }

  static Uni<List<Member>> withMutiny(Petrel db) {
    Uni<List<Member>> children =
        db.mapper(UniMemberMapper.class).lambdaQuery().lt(Member::getAge, 18).list();
    return children;
  }
}
