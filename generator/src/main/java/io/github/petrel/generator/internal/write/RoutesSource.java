package io.github.petrel.generator.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PRIVATE;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.STATIC;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import io.github.petrel.generator.internal.plan.Entity;
import io.github.petrel.generator.internal.plan.Entity.Property;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** Vert.x Web routes: a few lines for each entity, and one class with the handlers for all. */
final class RoutesSource {
  private RoutesSource() {}

  static SourceFile of(Entity entity, Layout layout) {
    ClassName type = layout.entity(entity);
    MethodSpec router =
        MethodSpec.methodBuilder("router")
            .addJavadoc("The routes, to mount as a sub-router. They check no permissions.\n")
            .addModifiers(PUBLIC, STATIC)
            .returns(ClassName.get("io.vertx.ext.web", "Router"))
            .addParameter(ClassName.get("io.vertx.core", "Vertx"), "vertx")
            .addParameter(layout.service(entity), "service")
            .addStatement(
                "return new $T<>(service, $T.class)\n$L",
                layout.crudRoutes(),
                type,
                entity.key().map(key -> byId(type, key)).orElse(CodeBlock.of(".withoutId(vertx)")))
            .build();
    return layout.javaFile(
        layout.routes(entity),
        TypeSpec.classBuilder(layout.routes(entity))
            .addModifiers(PUBLIC, FINAL)
            .addMethod(MethodSpec.constructorBuilder().addModifiers(PRIVATE).build())
            .addMethod(router));
  }

  static SourceFile shared(Layout layout) {
    boolean uni = layout.options().uni;
    return layout.javaFile(
        layout.crudRoutes(),
        template()
            .replace("${package}", layout.crudRoutes().packageName())
            .replace("${Style}", layout.style())
            .replace("${imports}\n", uni ? "import io.smallrye.mutiny.Uni;\n" : "")
            .replace(
                "${start}",
                uni
                    ? "Future.future(done -> call.subscribe().with(done::complete, done::fail))"
                    : "call"));
  }

  private static CodeBlock byId(ClassName type, Property key) {
    return CodeBlock.of(
        ".withId(vertx, $1T.class, $2T::$3L, $2T::$4L)",
        key.type(),
        type,
        EntitySource.accessor("get", key),
        EntitySource.accessor("set", key));
  }

  private static String template() {
    try (InputStream text =
        Objects.requireNonNull(RoutesSource.class.getResourceAsStream("CrudRoutes.java.txt"))) {
      return new String(text.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
