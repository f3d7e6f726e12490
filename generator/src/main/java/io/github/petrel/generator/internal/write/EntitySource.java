package io.github.petrel.generator.internal.write;

import static javax.lang.model.element.Modifier.PRIVATE;
import static javax.lang.model.element.Modifier.PUBLIC;

import com.baomidou.mybatisplus.annotation.FieldFill;
import com.baomidou.mybatisplus.annotation.FieldStrategy;
import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableField;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.annotation.TableLogic;
import com.baomidou.mybatisplus.annotation.TableName;
import com.baomidou.mybatisplus.annotation.Version;
import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import io.github.petrel.generator.internal.plan.Entity;
import io.github.petrel.generator.internal.plan.Entity.LogicalDelete;
import io.github.petrel.generator.internal.plan.Entity.PrimaryKey;
import io.github.petrel.generator.internal.plan.Entity.Property;
import io.github.petrel.generator.internal.plan.Entity.Simple;
import java.util.regex.Pattern;

/** An entity class. It names each column, so that it works under any global naming settings. */
final class EntitySource {
  // A backslash may start a Unicode escape, which the compiler reads even inside a comment.
  private static final Pattern ACTIVE_IN_JAVADOC = Pattern.compile("[<>&@\\\\]|(?<=\\*)/");

  private EntitySource() {}

  static SourceFile of(Entity entity, Layout layout) {
    TypeSpec.Builder type =
        TypeSpec.classBuilder(layout.entity(entity))
            .addModifiers(PUBLIC)
            .addJavadoc(javadoc(entity.comment()))
            .addAnnotation(annotation(TableName.class, entity.table()).build());
    entity.properties().forEach(property -> type.addField(field(property)));
    if (layout.options().lombok) {
      type.addAnnotation(ClassName.get("lombok", "Getter"))
          .addAnnotation(ClassName.get("lombok", "Setter"));
    } else {
      entity.properties().forEach(p -> type.addMethod(getter(p)).addMethod(setter(p)));
    }
    return layout.javaFile(layout.entity(entity), type);
  }

  /** The name of a property's getter or setter. */
  static String accessor(String verb, Property property) {
    return verb + Character.toUpperCase(property.name().charAt(0)) + property.name().substring(1);
  }

  private static FieldSpec field(Property property) {
    FieldSpec.Builder field =
        FieldSpec.builder(property.type(), property.name(), PRIVATE)
            .addJavadoc(javadoc(property.column().comment()))
            .addAnnotation(mapping(property));
    if (property.role() == Simple.VERSION) {
      field.addAnnotation(Version.class);
    } else if (property.role() instanceof LogicalDelete logic) {
      field.addAnnotation(
          logic.present().isEmpty()
              ? AnnotationSpec.builder(TableLogic.class).build()
              : annotation(TableLogic.class, logic.present())
                  .addMember("delval", "$S", logic.deleted())
                  .build());
    }
    return field.build();
  }

  private static AnnotationSpec mapping(Property property) {
    if (property.role() instanceof PrimaryKey key) {
      return annotation(TableId.class, property.sql())
          .addMember("type", "$T.$L", IdType.class, key.type())
          .build();
    }
    AnnotationSpec.Builder mapping = annotation(TableField.class, property.sql());
    if (property.role() == Simple.READ_ONLY) {
      mapping
          .addMember("insertStrategy", "$T.NEVER", FieldStrategy.class)
          .addMember("updateStrategy", "$T.NEVER", FieldStrategy.class);
    } else if (property.fill() != FieldFill.DEFAULT) {
      mapping.addMember("fill", "$T.$L", FieldFill.class, property.fill());
    }
    return mapping.build();
  }

  private static MethodSpec getter(Property property) {
    return MethodSpec.methodBuilder(accessor("get", property))
        .addModifiers(PUBLIC)
        .returns(property.type())
        .addStatement("return $N", property.name())
        .build();
  }

  private static MethodSpec setter(Property property) {
    return MethodSpec.methodBuilder(accessor("set", property))
        .addModifiers(PUBLIC)
        .addParameter(property.type(), property.name())
        .addStatement("this.$1N = $1N", property.name())
        .build();
  }

  private static AnnotationSpec.Builder annotation(Class<?> type, String value) {
    return AnnotationSpec.builder(type).addMember("value", "$S", value);
  }

  /** One line that means nothing to Javadoc or the compiler, and hides or reorders no text. */
  private static CodeBlock javadoc(String comment) {
    String text =
        ACTIVE_IN_JAVADOC
            .matcher(comment.replaceAll("[\\p{C}\\p{Z}]+", " ").strip())
            .replaceAll(found -> "&#" + (int) found.group().charAt(0) + ";");
    return text.isEmpty() ? CodeBlock.of("") : CodeBlock.of("$L\n", text);
  }
}
