package io.github.petrel.statements;

import static io.github.petrel.statements.AsStock.reads;
import static io.github.petrel.statements.AsStock.writes;
import static io.github.petrel.statements.Library.titles;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.FutureMapper;
import io.github.petrel.core.error.DuplicateKeyException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.testkit.Engine;
import io.vertx.core.Future;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.ibatis.annotations.Case;
import org.apache.ibatis.annotations.Delete;
import org.apache.ibatis.annotations.DeleteProvider;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.InsertProvider;
import org.apache.ibatis.annotations.Options;
import org.apache.ibatis.annotations.Param;
import org.apache.ibatis.annotations.Result;
import org.apache.ibatis.annotations.ResultMap;
import org.apache.ibatis.annotations.Results;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.SelectProvider;
import org.apache.ibatis.annotations.TypeDiscriminator;
import org.apache.ibatis.annotations.Update;
import org.apache.ibatis.annotations.UpdateProvider;
import org.apache.ibatis.builder.annotation.ProviderContext;
import org.apache.ibatis.builder.annotation.ProviderMethodResolver;
import org.apache.ibatis.jdbc.SQL;
import org.apache.ibatis.mapping.StatementType;
import org.junit.jupiter.api.extension.RegisterExtension;

class AnnotatedStatementsTest {
  /** Has no base interface. */
  interface Books {
    @Select("select * from book where title = #{anyName}")
    Future<Book> byTitle(String title);

    @Select({"select * from book", "where pages between #{least} and #{most} order by ${order}"})
    Future<List<Book>> between(@Param("least") int a, @Param("most") int b, String order);

    @Select("select title from book where author_id = #{param1} and kind = #{param2.kind}")
    Future<List<String>> byPosition(long author, Map<String, String> filter);

    @Select("select title from book where title like concat('%', #{part}, '%') order by id")
    Future<List<String>> containing(String part);

    @Select(
        "select title from book where #{kind,jdbcType=VARCHAR} is null or kind = #{kind} order by id")
    Future<List<String>> ofAnyKindOr(String kind);

    @Select(
        """
        <script>select title from book where id in
          <foreach collection="array" item="id" open="(" separator="," close=")">#{id}</foreach>
          order by id</script>""")
    Future<List<String>> among(long[] ids);

    @Select(value = "select 'elephant'", databaseId = "postgresql")
    @Select(value = "select 'dolphin'", databaseId = "mysql")
    Future<String> mascot();

    @Select("select title from book order by id")
    @Options(
        fetchSize = 2,
        timeout = 30,
        useCache = false,
        flushCache = Options.FlushCachePolicy.TRUE)
    Future<List<String>> withOptions();

    @Select("select title from book where id = #{id}")
    @Options(statementType = StatementType.PREPARED)
    Future<String> prepared(long id);

    @Select("select title from book where id = ${id}")
    @Options(statementType = StatementType.STATEMENT)
    Future<String> unprepared(@Param("id") long id);

    @Select("select id as nr, title as label, pages from book order by id")
    @Results(
        id = "renamed",
        value = {
          @Result(id = true, column = "nr", property = "id"),
          @Result(column = "label", property = "title")
        })
    Future<List<Book>> renamed();

    @Select("select id as nr, title as label from book where id = #{id}")
    @ResultMap("renamed")
    Future<Book> renamedOne(long id);

    @Select("select * from book order by id")
    @TypeDiscriminator(
        column = "kind",
        javaType = String.class,
        cases =
            @Case(
                value = "comic",
                type = Book.Comic.class,
                results = @Result(column = "pages", property = "panels")))
    Future<List<Book>> byKind();

    @Select("select concat('?', title, 'it''s ?') /* ? */ from book -- ?\n where id = #{id}")
    Future<String> questionMarks(long id);

    @Select(
        "select $q$?$q$ || E'\\'?' as \"?\" from book where '{\"a\":1}'::jsonb ?? #{key} and id = #{id}")
    Future<String> postgresMarks(String key, long id);

    @Select("select concat('\\'?', \"?\") as `?` from book # ?\n where id = #{id}")
    Future<String> mysqlMarks(long id);

    @Select("insert into book (title) values (#{title}) returning id")
    Future<Long> insertReturning(String title);

    @Insert("insert into book (title, pages) values (#{title}, #{pages})")
    Future<Integer> add(Book book);

    @Update("update book set pages = pages + #{more} where author_id = #{author}")
    Future<Integer> lengthen(long author, int more);

    @Delete("delete from book where kind = #{kind}")
    Future<Integer> drop(String kind);

    @SelectProvider(type = Sql.class, method = "search")
    Future<List<Book>> search(@Param("kind") String kind, @Param("least") Integer least);

    @SelectProvider(Sql.class)
    Future<String> methodName();

    @InsertProvider(type = Sql.class, method = "copy")
    Future<Integer> copy(Book book);

    @UpdateProvider(type = Sql.class, method = "clear")
    Future<Integer> clear(List<Long> ids);

    @DeleteProvider(Sql.class)
    Future<Integer> dropShort(Map<String, Object> limits);
  }

  public static class Sql implements ProviderMethodResolver {
    public static String search(@Param("kind") String kind, @Param("least") Integer least) {
      SQL sql = new SQL().SELECT("*").FROM("book").ORDER_BY("id");
      if (kind != null) {
        sql.WHERE("kind = #{kind}");
      }
      return (least == null ? sql : sql.WHERE("pages >= #{least}")).toString();
    }

    public static String methodName(ProviderContext context) {
      return "select '" + context.getMapperMethod().getName() + " " + context.getDatabaseId() + "'";
    }

    public String copy(Book book) {
      return "insert into book (title, pages) select concat(title, #{title}), pages from book where pages > #{pages} order by id";
    }

    public static String clear() {
      return "<script>update book set pages = null where id in (<foreach collection='ids' item='id' separator=','>#{id}</foreach>)</script>";
    }

    public static String dropShort() {
      return "delete from book where pages < #{least}";
    }
  }

  interface Titled<T> {
    @Select("select * from book where title = #{title}")
    Future<T> titled(String title);
  }

  interface Overriding extends FutureMapper<Book>, Titled<Book> {
    @Override
    @Select("select id, upper(title) as title from book where id = #{id}")
    Future<Book> selectById(Serializable id);

    default Future<String> shout(long id) {
      return selectById(id).map(book -> book.title + mark());
    }

    default String mark() {
      return "!";
    }
  }

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(setup -> Library.books(setup).mappers(Books.class, Overriding.class));

  @DbTest
  void parametersAreFoundByNameAnnotationAndPosition(Db db) {
    assertThat(reads(db, Books.class, books -> books.byTitle("Gulls")).pages).isEqualTo(48);
    assertThat(titles(reads(db, Books.class, books -> books.between(50, 400, "pages desc"))))
        .containsExactly("Tides", "Reefs", "Anon");
    assertThat(
            reads(db, Books.class, (Books books) -> books.byPosition(1, Map.of("kind", "comic"))))
        .containsExactly("Storms");
    assertThat(reads(db, Books.class, (Books books) -> books.among(new long[] {3, 1})))
        .containsExactly("Tides", "Reefs");
  }

  @DbTest
  void markersWhoseTypeTheServerCannotInferAreBound(Db db) {
    assertThat(reads(db, Books.class, (Books books) -> books.containing("ee")))
        .containsExactly("Reefs");
    assertThat(reads(db, Books.class, (Books books) -> books.ofAnyKindOr("comic"))).hasSize(2);
    assertThat(reads(db, Books.class, (Books books) -> books.ofAnyKindOr(null))).hasSize(5);
  }

  @DbTest
  void questionMarksInTextsNamesAndCommentsAreNoMarkers(Db db) {
    assertThat(reads(db, Books.class, (Books books) -> books.questionMarks(1)))
        .isEqualTo("?Tidesit's ?");
    Function<Books, Future<String>> own =
        db.pick(books -> books.postgresMarks("a", 1), books -> books.mysqlMarks(1));
    assertThat(reads(db, Books.class, own)).isEqualTo(db.pick("?'?", "'??"));
  }

  @DbTest
  void optionsAndDatabaseIdsApply(Db db) {
    assertThat(reads(db, Books.class, Books::mascot)).isEqualTo(db.pick("elephant", "dolphin"));
    assertThat(reads(db, Books.class, Books::withOptions)).hasSize(5);
    assertThat(reads(db, Books.class, (Books books) -> books.prepared(2))).isEqualTo("Gulls");
    assertThat(reads(db, Books.class, (Books books) -> books.unprepared(2))).isEqualTo("Gulls");
  }

  @DbTest
  void resultAnnotationsMapColumns(Db db) {
    assertThat(titles(reads(db, Books.class, Books::renamed))).startsWith("Tides");
    assertThat(reads(db, Books.class, books -> books.renamedOne(3)).title).isEqualTo("Reefs");
    assertThat(reads(db, Books.class, Books::byKind).get(1)).isInstanceOf(Book.Comic.class);
  }

  @DbTest
  void writesStoreWhatStockStores(Db db) {
    List<Integer> counts =
        writes(
            db,
            Books.class,
            books ->
                AsStock.inTurn(
                    () -> books.add(Book.of("Fog", null)),
                    () -> books.lengthen(1, 5),
                    () -> books.drop("comic"),
                    () -> books.clear(List.of(1L, 9L)),
                    () -> books.dropShort(Map.of("least", 100)),
                    () -> books.copy(Book.of(" II", 200))));
    assertThat(counts).containsExactly(1, 3, 2, 1, 1, 1);
  }

  @DbTest(engines = Engine.POSTGRESQL)
  void aSelectMayWrite(Db db) {
    assertThat(writes(db, Books.class, (Books books) -> books.insertReturning("Fog"))).isEqualTo(6);
  }

  @DbTest
  void providersSeeArgumentsAndTheirContext(Db db) {
    assertThat(reads(db, Books.class, (Books books) -> books.search(null, null))).hasSize(5);
    assertThat(reads(db, Books.class, (Books books) -> books.search("novel", null))).hasSize(2);
    assertThat(reads(db, Books.class, (Books books) -> books.search("novel", 300))).hasSize(1);
    assertThat(reads(db, Books.class, Books::methodName))
        .isEqualTo("methodName " + db.pick("postgresql", "mysql"));
  }

  @DbTest
  void ownMethodsOverrideInjectedOnesAndMayBeInheritedOrDefault(Db db) {
    assertThat(reads(db, Overriding.class, (Overriding books) -> books.shout(1)))
        .isEqualTo("TIDES!");
    assertThat(await(db.mapper(Overriding.class).titled("Reefs")).pages).isEqualTo(210);
  }

  @DbTest
  void aServerErrorNamesTheMethodAndKeepsTheSql(Db db) {
    var error =
        failure(DuplicateKeyException.class, db.mapper(Books.class).add(Book.of("Tides", 1)));
    assertThat(error.method()).endsWith("Books.add");
    assertThat(error.sql()).startsWith("insert into book");
    assertThat(error.getMessage()).doesNotContain("Tides");
  }
}
