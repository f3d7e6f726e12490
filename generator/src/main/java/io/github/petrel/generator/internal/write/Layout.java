package io.github.petrel.generator.internal.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.TypeSpec;
import io.github.petrel.generator.internal.plan.Entity;
import io.github.petrel.generator.internal.plan.Options;
import java.nio.file.Path;

/** What the generated classes are called, and where their files go. */
record Layout(Options options) {
  ClassName entity(Entity entity) {
    return name("entity", entity.name());
  }

  ClassName mapper(Entity entity) {
    return name("mapper", entity.name() + "Mapper");
  }

  ClassName service(Entity entity) {
    return name("service", entity.name() + "Service");
  }

  ClassName routes(Entity entity) {
    return name("web", entity.name() + "Routes");
  }

  ClassName crudRoutes() {
    return name("web", "CrudRoutes");
  }

  /** {@code Future} or {@code Uni}, with which the names of Petrel's base types start. */
  String style() {
    return options.uni ? "Uni" : "Future";
  }

  SourceFile javaFile(ClassName name, TypeSpec.Builder type) {
    return javaFile(
        name,
        JavaFile.builder(name.packageName(), type.build())
            .skipJavaLangImports(true)
            .indent("    ")
            .build()
            .toString());
  }

  SourceFile javaFile(ClassName name, String text) {
    return new SourceFile(path(options.javaFolder, name, ".java"), text);
  }

  SourceFile xmlFile(ClassName name, String text) {
    return new SourceFile(path(options.resourceFolder, name, ".xml"), text);
  }

  private ClassName name(String layer, String simpleName) {
    return ClassName.get(options.packageName + "." + layer, simpleName);
  }

  private static Path path(Path folder, ClassName name, String extension) {
    return folder.resolve(name.canonicalName().replace('.', '/') + extension);
  }
}
