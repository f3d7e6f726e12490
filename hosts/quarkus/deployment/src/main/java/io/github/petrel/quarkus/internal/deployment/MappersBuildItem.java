package io.github.petrel.quarkus.internal.deployment;

import com.baomidou.mybatisplus.core.mapper.BaseMapper;
import com.baomidou.mybatisplus.core.mapper.Mapper;
import io.github.petrel.FutureMapper;
import io.github.petrel.UniMapper;
import io.quarkus.builder.item.SimpleBuildItem;
import java.util.List;
import java.util.stream.Stream;
import org.apache.ibatis.annotations.Delete;
import org.apache.ibatis.annotations.DeleteProvider;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.InsertProvider;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.SelectProvider;
import org.apache.ibatis.annotations.Update;
import org.apache.ibatis.annotations.UpdateProvider;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;

/** The application's mapper interfaces. */
public final class MappersBuildItem extends SimpleBuildItem {
  private static final List<Class<?>> BASES =
      List.of(FutureMapper.class, UniMapper.class, BaseMapper.class, Mapper.class);
  private static final List<Class<?>> MARKS =
      List.of(
          org.apache.ibatis.annotations.Mapper.class,
          Select.class,
          Insert.class,
          Update.class,
          Delete.class,
          SelectProvider.class,
          InsertProvider.class,
          UpdateProvider.class,
          DeleteProvider.class);

  final List<DotName> names;

  /** A generic interface is the base of other mappers, and not one itself. */
  MappersBuildItem(IndexView index) {
    Stream<ClassInfo> derived =
        BASES.stream().flatMap(base -> index.getAllKnownSubinterfaces(base).stream());
    Stream<ClassInfo> marked =
        MARKS.stream()
            .flatMap(mark -> index.getAnnotations(DotName.createSimple(mark)).stream())
            .flatMap(mark -> owner(mark.target()));
    this.names =
        Stream.concat(derived, marked)
            .filter(type -> type.isInterface() && !type.isAnnotation())
            .filter(type -> type.typeParameters().isEmpty())
            .map(ClassInfo::name)
            .distinct()
            .sorted()
            .toList();
  }

  private static Stream<ClassInfo> owner(AnnotationTarget target) {
    return switch (target.kind()) {
      case CLASS -> Stream.of(target.asClass());
      case METHOD -> Stream.of(target.asMethod().declaringClass());
      default -> Stream.empty();
    };
  }
}
