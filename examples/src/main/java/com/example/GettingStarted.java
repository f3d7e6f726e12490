package com.example;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.annotation.TableName;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.FutureMapper;
import io.github.petrel.Petrel;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import org.apache.ibatis.annotations.Update;

public class GettingStarted {
  @TableName("members")
  public static class Member {
    @TableId(type = IdType.AUTO)
    public Long id;

    public String email;
    public Integer age;

    public Integer getAge() {
      return age;
    }
  }

  public interface MemberMapper extends FutureMapper<Member> {
    @Update("create table if not exists members (id serial primary key, email text, age int)")
    Future<Void> createTable();
  }

  static Future<Page<Member>> addAndList(MemberMapper members) {
    Member ann = new Member();
    ann.email = "ann@example.com";
    ann.age = 34;
    var adults = Wrappers.<Member>lambdaQuery().ge(Member::getAge, 18);
    return members
        .createTable()
        .compose(created -> members.insert(ann))
        .compose(rows -> members.selectPage(Page.of(1, 20), adults));
  }

  public static void main(String[] args) {
    Vertx vertx = Vertx.vertx();
    try {
      Petrel db =
          Petrel.builder(vertx)
              .url(System.getenv("DB_URL"))
              .user(System.getenv("DB_USER"))
              .password(System.getenv("DB_PASSWORD"))
              .mappers(MemberMapper.class)
              .build()
              .await(); // The main thread may wait; an event loop may not.
      Page<Member> page = addAndList(db.mapper(MemberMapper.class)).await();
      page.getRecords().forEach(member -> System.out.println(member.id + " " + member.email));
      db.close().await();
    } finally {
      vertx.close().await();
    }
  }
}
