package io.github.petrel.crud;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.EnumValue;
import com.baomidou.mybatisplus.annotation.IEnum;
import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import io.github.petrel.FutureMapper;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;

class EnumTest {
  enum Colour {
    RED,
    GREEN {
      @Override
      public String toString() {
        return "a constant with a body";
      }
    }
  }

  enum Size {
    SMALL(10),
    LARGE(20);

    @EnumValue final int code;

    Size(int code) {
      this.code = code;
    }
  }

  enum Grade implements IEnum<String> {
    GOOD,
    POOR;

    @Override
    public String getValue() {
      return name().substring(0, 1);
    }
  }

  static class Shirt {
    @TableId(type = IdType.AUTO)
    Long id;

    Colour colour;
    Size fit;
    Grade grade;

    static Shirt of(Colour colour, Size fit, Grade grade) {
      Shirt shirt = new Shirt();
      shirt.colour = colour;
      shirt.fit = fit;
      shirt.grade = grade;
      return shirt;
    }
  }

  interface Shirts extends FutureMapper<Shirt> {}

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup
                  .mappers(Shirts.class)
                  .schema("create table shirt (id ${serial}, colour text, fit int, grade text)"));

  @DbTest
  void storedByNameOrValueAndFoundByWrappers(Db db) {
    db.actsAsStock(
        Shirts.class,
        shirts -> {
          await(shirts.insert(Shirt.of(Colour.GREEN, Size.LARGE, Grade.POOR)));
          await(
              shirts.insert(
                  List.of(
                      Shirt.of(Colour.RED, Size.SMALL, Grade.GOOD),
                      Shirt.of(null, Size.SMALL, null))));
          await(shirts.update(Wrappers.<Shirt>update().set("grade", Grade.POOR).isNull("colour")));
          return Stream.of(
                  Wrappers.<Shirt>query().eq("colour", Colour.GREEN),
                  Wrappers.<Shirt>query().in("fit", Size.SMALL, Size.LARGE),
                  Wrappers.<Shirt>query().notIn("grade", List.of(Grade.POOR)),
                  Wrappers.query(Shirt.of(null, Size.SMALL, Grade.POOR)))
              .map(wrapper -> await(shirts.selectList(wrapper.orderByAsc("id"))))
              .toList();
        });
    assertThat(db.query("select colour, fit, grade from shirt where id = 1"))
        .containsExactly(List.of("GREEN", "20", "P"));
  }

  @DbTest
  void anUnknownValueReadsAsStockAndAnUnknownNameFails(Db db) {
    db.execute("insert into shirt (colour, fit, grade) values (null, 99, 'X'), ('TEAL', 10, 'G')");
    db.readsAsStock(Shirts.class, shirts -> shirts.selectById(1));
    assertThat(failure(MappingException.class, db.mapper(Shirts.class).selectById(2)))
        .hasMessageContainingAll("Shirts.selectById", "colour");
  }
}
