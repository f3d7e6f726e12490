package io.github.petrel.examples.manual;

import com.baomidou.mybatisplus.annotation.FieldFill;
import io.github.petrel.generator.Generator;

/** The snippet of docs/generator.md. */
final class Generating {
  private Generating() {}

  static void generate() {
    Generator.Report report =
        Generator.of("postgresql://localhost/shop", "com.example.shop")
            .user("shop")
            .password(System.getenv("PETREL_DB_PASSWORD"))
            .prefix("t_")
            .versionColumn("version")
            .fill("created_at", FieldFill.INSERT)
            .generate();
    report.warnings().forEach(System.err::println);
  }
}
