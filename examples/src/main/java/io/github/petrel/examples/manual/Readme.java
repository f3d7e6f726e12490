package io.github.petrel.examples.manual;

import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.FutureMapper;
import io.github.petrel.Petrel;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import org.apache.ibatis.annotations.Select;

/** The snippet of README.md. */
final class Readme {
  private Readme() {}

  static class Member {
    int age;

    int getAge() {
      return age;
    }
  }

  interface Members extends FutureMapper<Member> { // was BaseMapper<Member>
    @Select("select * from members where email = #{email}")
    Future<Member> byEmail(String email); // was Member
  }

  Future<Page<Member>> firstAdults(Vertx vertx, String url) {
    var adults = Wrappers.<Member>lambdaQuery().ge(Member::getAge, 18);
    Future<Petrel> petrel = Petrel.builder(vertx).url(url).mappers(Members.class).build();
    return petrel.compose(db -> db.mapper(Members.class).selectPage(Page.of(1, 20), adults));
  }
}
