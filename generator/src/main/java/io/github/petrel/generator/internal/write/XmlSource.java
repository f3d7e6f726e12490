package io.github.petrel.generator.internal.write;

import static java.util.stream.Collectors.joining;

import io.github.petrel.generator.internal.plan.Entity;
import io.github.petrel.generator.internal.plan.Entity.PrimaryKey;
import io.github.petrel.generator.internal.plan.Entity.Property;
import java.util.Comparator;

/** A mapper's XML, with a result map and a column list. Usable names need no escapes in it. */
final class XmlSource {
  private static final String TEMPLATE =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" "https://mybatis.org/dtd/mybatis-3-mapper.dtd">
      <mapper namespace="%s">
          <resultMap id="BaseResultMap" type="%s">
      %s    </resultMap>

          <sql id="Base_Column_List">%s</sql>
      </mapper>
      """;

  private XmlSource() {}

  static SourceFile of(Entity entity, Layout layout) {
    String results =
        entity.properties().stream()
            .sorted(Comparator.comparing(property -> !(property.role() instanceof PrimaryKey)))
            .map(XmlSource::result)
            .collect(joining());
    String columns = entity.properties().stream().map(XmlSource::selectItem).collect(joining(", "));
    return layout.xmlFile(
        layout.mapper(entity),
        TEMPLATE.formatted(layout.mapper(entity), layout.entity(entity), results, columns));
  }

  private static String result(Property property) {
    String element = property.role() instanceof PrimaryKey ? "id" : "result";
    return "        <%s column=\"%s\" property=\"%s\"/>\n"
        .formatted(element, label(property), property.name());
  }

  private static String selectItem(Property property) {
    String label = label(property);
    return property.sql() + (label.equals(property.column().name()) ? "" : " AS " + label);
  }

  /** An odd name gets an alias, as MyBatis would mix up two that differ only in case. */
  private static String label(Property property) {
    String column = property.column().name();
    return column.replace("_", "").equalsIgnoreCase(property.name()) ? column : property.name();
  }
}
