package io.github.petrel.crud;

import static io.github.petrel.support.Await.await;

import com.baomidou.mybatisplus.core.conditions.query.QueryWrapper;
import io.github.petrel.FutureMapper;
import io.github.petrel.support.Setup;
import io.vertx.core.Future;
import java.util.List;

/** Five people, with ids 1 to 5. */
public interface People extends FutureMapper<Person> {
  static void describe(Setup setup) {
    setup
        .mappers(People.class)
        .schema(
            "create table person (id ${serial}, name varchar(20) not null unique,"
                + " age int check (age >= 0), city varchar(20) default 'Lima')")
        .rows(
            "insert into person (name, age, city) values ('Ann', 30, 'Oslo'), ('Bob', 17, 'Rome'),"
                + " ('Cy', null, 'Oslo'), ('Dee', 45, null), ('Eve', 30, 'Bonn')");
  }

  static QueryWrapper<Person> where() {
    return new QueryWrapper<>();
  }

  static List<String> names(Future<List<Person>> people) {
    return await(people).stream().map(Person::getName).toList();
  }
}
