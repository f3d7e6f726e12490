package io.github.petrel.core.internal.statement;

import com.baomidou.mybatisplus.core.MybatisMapperAnnotationBuilder;
import com.baomidou.mybatisplus.core.MybatisMapperBuilderAssistant;
import com.baomidou.mybatisplus.core.plugins.IgnoreStrategy;
import com.baomidou.mybatisplus.core.plugins.InterceptorIgnoreHelper;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.function.Predicate;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.SelectProvider;
import org.apache.ibatis.builder.MapperBuilderAssistant;
import org.apache.ibatis.mapping.Discriminator;
import org.apache.ibatis.mapping.ResultFlag;
import org.apache.ibatis.mapping.ResultMap;
import org.apache.ibatis.mapping.ResultMapping;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.type.JdbcType;
import org.apache.ibatis.type.TypeHandler;

/** Has the stock parser read one interface's annotations, with the types inside the futures. */
final class AnnotatedMapper {
  private static final Class<?> PARSER = MybatisMapperAnnotationBuilder.class;

  private final Class<?> mapper;
  private final LoaderSettings.Api api;
  private final Unwrapping assistant;
  private final MybatisMapperAnnotationBuilder parser;

  AnnotatedMapper(Configuration configuration, Class<?> mapper, LoaderSettings.Api api) {
    this.mapper = mapper;
    this.api = api;
    this.assistant = new Unwrapping(configuration, mapper.getName(), api);
    this.parser = new MybatisMapperAnnotationBuilder(configuration, mapper);
    assistant.setCurrentNamespace(mapper.getName());
    Internals.set(Internals.field(PARSER, "assistant"), parser, assistant);
  }

  Class<?> type() {
    return mapper;
  }

  MapperBuilderAssistant assistant() {
    return assistant;
  }

  /** Call it for all mappers before {@link #readCacheReference}. */
  void readCache() {
    Internals.call(Internals.method(PARSER, "parseCache"), parser);
  }

  void readCacheReference() {
    Internals.call(Internals.method(PARSER, "parseCacheRef"), parser);
  }

  void readResultMaps() {
    parseEach(
        "parseResultMap",
        method ->
            method.getAnnotationsByType(Select.class).length
                        + method.getAnnotationsByType(SelectProvider.class).length
                    > 0
                && !method.isAnnotationPresent(org.apache.ibatis.annotations.ResultMap.class));
  }

  void readStatements() {
    IgnoreStrategy ofMapper = InterceptorIgnoreHelper.initSqlParserInfoCache(mapper);
    for (Method method : mapper.getMethods()) {
      InterceptorIgnoreHelper.initSqlParserInfoCache(ofMapper, mapper.getName(), method);
    }
    parseEach("parseStatement", method -> true);
  }

  private void parseEach(String step, Predicate<Method> wanted) {
    Method parse = Internals.method(PARSER, step, Method.class);
    for (Method method : mapper.getMethods()) {
      // The base mappers' many methods have no statement annotations.
      if (api.crudMappers().contains(method.getDeclaringClass())
          || !Modifier.isAbstract(method.getModifiers())
          || !wanted.test(method)) {
        continue;
      }
      ReturnShape shape = ReturnShape.of(method, mapper, api);
      if (shape == null && !api.blocks(mapper, method)) {
        continue;
      }
      assistant.element = shape == null ? Object.class : shape.element();
      try {
        Internals.call(parse, parser, method);
      } catch (RuntimeException e) {
        throw new ConfigurationException(
            Origin.of(mapper.getSimpleName() + "." + method.getName()),
            String.valueOf(e.getMessage()),
            e);
      }
    }
  }

  private static final class Unwrapping extends MybatisMapperBuilderAssistant {
    private final LoaderSettings.Api api;
    private Class<?> element = Object.class;

    Unwrapping(Configuration configuration, String resource, LoaderSettings.Api api) {
      super(configuration, resource);
      this.api = api;
    }

    private Class<?> unwrap(Class<?> type) {
      return api.singles().contains(type) || api.streams().contains(type) ? element : type;
    }

    @Override
    public ResultMap addResultMap(
        String id,
        Class<?> type,
        String extend,
        Discriminator discriminator,
        List<ResultMapping> mappings,
        Boolean autoMapping) {
      return super.addResultMap(id, unwrap(type), extend, discriminator, mappings, autoMapping);
    }

    @Override
    public ResultMapping buildResultMapping(
        Class<?> resultType,
        String property,
        String column,
        Class<?> javaType,
        JdbcType jdbcType,
        String nestedSelect,
        String nestedResultMap,
        String notNullColumn,
        String columnPrefix,
        Class<? extends TypeHandler<?>> typeHandler,
        List<ResultFlag> flags,
        String resultSet,
        String foreignColumn,
        boolean lazy) {
      return super.buildResultMapping(
          unwrap(resultType),
          property,
          column,
          javaType,
          jdbcType,
          nestedSelect,
          nestedResultMap,
          notNullColumn,
          columnPrefix,
          typeHandler,
          flags,
          resultSet,
          foreignColumn,
          lazy);
    }
  }
}
