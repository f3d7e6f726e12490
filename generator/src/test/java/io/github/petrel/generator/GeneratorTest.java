package io.github.petrel.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.petrel.generator.Generator.Report;
import io.github.petrel.testkit.DatabaseExtension;
import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class GeneratorTest {
  @RegisterExtension
  static final DatabaseExtension DATABASES =
      DatabaseExtension.of(
          Engine.POSTGRESQL,
          "create table item (id int primary key)",
          "create table t_item (id int primary key, version int)",
          "create table t_log (id int primary key)",
          "create schema a_b create table own (id int primary key)",
          "create schema axb create table other (id int primary key)");

  @TempDir Path folder;

  @Test
  void filesThatExistAreKeptUnlessToldOtherwise(TestDatabase database) throws IOException {
    Generator generator = Schemas.generator(database, folder).include("item");
    List<Path> files = generator.generate().written();
    Path edited = Files.writeString(files.get(0), "mine");
    Files.delete(files.get(1));

    Report second = generator.generate();
    assertThat(second.written()).containsExactly(files.get(1));
    assertThat(second.kept()).containsExactly(edited, files.get(2));
    assertThat(edited).hasContent("mine");

    assertThat(generator.overwrite(true).generate().written()).isEqualTo(files);
    assertThat(edited).content().contains("class Item ");
  }

  @Test
  void aClassNameDoesNotDependOnTheTablesChosen(TestDatabase database) {
    Report report =
        Schemas.generator(database, folder).prefix("t_").include("T_*").exclude("*log").generate();
    assertThat(names(report))
        .containsExactly("Item2.java", "Item2Mapper.java", "Item2Service.java");
  }

  @Test
  void aPartitionedTableGetsOneEntity(TestDatabase database) {
    database.execute(
        "create schema parts",
        "create table parts.sale (id int primary key, note text) partition by range (id)",
        "create table parts.sale_1 partition of parts.sale for values from (0) to (9)",
        "create table parts.sale_2 partition of parts.sale default partition by hash (id)",
        "create table parts.sale_2_a partition of parts.sale_2"
            + " for values with (modulus 1, remainder 0)",
        "create table parts.gift (id int primary key)",
        "create table parts.voucher (primary key (id)) inherits (parts.gift)");
    assertThat(entities(database)).containsExactly("Gift", "Sale", "Voucher");
    assertThat(folder.resolve("shop/entity/Sale.java")).content().contains("@TableId", " note;");
    assertThat(entities(database, "sale*")).containsExactly("Sale");
    assertThat(entities(database, "sale", "SALE_1")).containsExactly("Sale", "Sale1");
    assertThat(entities(database, "sale_2*")).containsExactly("Sale2", "Sale2A");
  }

  private List<String> entities(TestDatabase database, String... include) {
    String url = database.url() + (database.url().contains("?") ? "&" : "?");
    Generator generator =
        Generator.of(url + "currentSchema=parts", "shop")
            .user(database.user())
            .password(database.password());
    return names(generator.javaFolder(folder).overwrite(true).include(include).generate()).stream()
        .filter(name -> name.endsWith("Mapper.java"))
        .map(name -> name.replace("Mapper.java", ""))
        .toList();
  }

  @Test
  void optionsThatMatchNothingAreNamed(TestDatabase database) {
    assertThatThrownBy(() -> Schemas.generator(database, folder).include("item", "itme").generate())
        .hasMessageContaining("itme");
    assertThatThrownBy(() -> Schemas.generator(database, folder).exclude("*").generate())
        .hasMessageContaining("No table");
    assertThat(folder).isEmptyDirectory();
    Report report =
        Schemas.generator(database, folder).exclude("lgo").versionColumn("rev").generate();
    assertThat(report.warnings())
        .map(text -> text.replaceAll(".* ", ""))
        .containsExactly("lgo", "rev");
  }

  @Test
  void theUrlMayHoldTheLoginAndTheSchema(TestDatabase database) {
    String url =
        "postgres://%s:%s@%s:%s/%s?currentSchema="
            .formatted(
                database.user(),
                database.password(),
                database.host(),
                database.port(),
                database.name());
    assertThat(names(Generator.of(url + "a_b", "shop").javaFolder(folder).generate()))
        .containsExactly("Own.java", "OwnMapper.java", "OwnService.java");
    assertThatThrownBy(() -> Generator.of(url + "none", "shop").javaFolder(folder).generate())
        .hasMessageContaining("No table");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "oracle://a:secret@127.0.0.1/d",
        "mysql://a:secret@127.0.0.1",
        "mysql://a:secret/x@127.0.0.1/d",
        "postgresql://a:%secret@127.0.0.1/d"
      })
  void aBadUrlIsRefusedWithoutItsPassword(String url) {
    assertThatThrownBy(() -> Generator.of(url, "shop").generate())
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("URL")
        .hasMessageNotContaining("secret")
        .hasNoCause();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "../up", "a.class", "a..b"})
  void aBadPackageIsRefused(String name) {
    assertThatThrownBy(() -> Generator.of("", name)).hasMessageContaining("package");
  }

  @Test
  void theCommandTakesThePasswordFromTheEnvironment(TestDatabase database) throws Exception {
    assertThat(command(database, "not-this-one", 1))
        .startsWith("error: Cannot read the schema")
        .doesNotContain("not-this-one");
    assertThat(command(database, database.password(), 0)).contains("wrote ");
    assertThat(folder.resolve("src/main/java/shop/entity/TItem.java"))
        .content()
        .contains("@Version", "lombok");
    assertThat(folder.resolve("src/main/java/shop/mapper/TItemMapper.java"))
        .content()
        .contains("UniMapper<TItem>");
    assertThat(folder.resolve("src/main/resources/shop/mapper/TItemMapper.xml")).exists();
  }

  private String command(TestDatabase database, String password, int status) throws Exception {
    List<String> words = new ArrayList<>();
    Collections.addAll(
        words,
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:TieredStopAtLevel=1",
        "-cp",
        System.getProperty("java.class.path"),
        GeneratorCommand.class.getName(),
        database.url(),
        "--user=" + database.user());
    Collections.addAll(
        words, "--package shop --version-column version --uni --lombok --xml".split(" ", -1));
    Path log = folder.resolve("log");
    ProcessBuilder command =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    command.environment().put("PETREL_DB_PASSWORD", password);
    assertThat(command.start().waitFor()).as("%s", Files.readString(log)).isEqualTo(status);
    return Files.readString(log);
  }

  private static List<String> names(Report report) {
    return report.written().stream().map(file -> file.getFileName().toString()).toList();
  }
}
