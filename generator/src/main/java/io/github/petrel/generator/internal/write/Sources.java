package io.github.petrel.generator.internal.write;

import static javax.lang.model.element.Modifier.PUBLIC;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import io.github.petrel.generator.internal.plan.Entity;
import io.github.petrel.generator.internal.plan.Options;
import java.util.ArrayList;
import java.util.List;

/** The files that the options ask for. */
public final class Sources {
  private Sources() {}

  /** Each entity's files, then those that all share. */
  public static List<SourceFile> of(List<Entity> entities, Options options) {
    Layout layout = new Layout(options);
    List<SourceFile> files = new ArrayList<>();
    for (Entity entity : entities) {
      files.add(EntitySource.of(entity, layout));
      files.add(mapper(entity, layout));
      files.add(service(entity, layout));
      if (options.xml) {
        files.add(XmlSource.of(entity, layout));
      }
      if (options.routes) {
        files.add(RoutesSource.of(entity, layout));
      }
    }
    if (options.routes) {
      files.add(RoutesSource.shared(layout));
    }
    return files;
  }

  private static SourceFile mapper(Entity entity, Layout layout) {
    ClassName base = ClassName.get("io.github.petrel", layout.style() + "Mapper");
    return layout.javaFile(
        layout.mapper(entity),
        TypeSpec.interfaceBuilder(layout.mapper(entity))
            .addModifiers(PUBLIC)
            .addSuperinterface(ParameterizedTypeName.get(base, layout.entity(entity))));
  }

  private static SourceFile service(Entity entity, Layout layout) {
    ClassName base = ClassName.get("io.github.petrel.service", layout.style() + "ServiceImpl");
    return layout.javaFile(
        layout.service(entity),
        TypeSpec.classBuilder(layout.service(entity))
            .addModifiers(PUBLIC)
            .superclass(
                ParameterizedTypeName.get(base, layout.mapper(entity), layout.entity(entity)))
            .addMethod(
                MethodSpec.constructorBuilder()
                    .addModifiers(PUBLIC)
                    .addParameter(layout.mapper(entity), "mapper")
                    .addStatement("super(mapper)")
                    .build()));
  }
}
