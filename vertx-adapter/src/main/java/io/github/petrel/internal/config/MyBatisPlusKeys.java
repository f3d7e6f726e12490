package io.github.petrel.internal.config;

import com.baomidou.mybatisplus.core.MybatisConfiguration;
import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.core.config.GlobalConfig.DbConfig;
import com.baomidou.mybatisplus.core.config.GlobalConfig.Sequence;
import java.util.Properties;
import java.util.function.Consumer;
import org.apache.ibatis.scripting.LanguageDriver;

/** Reads the {@code mybatis-plus} block as the Spring Boot starter does. */
final class MyBatisPlusKeys {
  static final String ROOT = "mybatis-plus";
  private static final String GLOBAL = ROOT + ".global-config";
  private static final String USUAL_LOCATION = "classpath*:/mapper/**/*.xml";

  private MyBatisPlusKeys() {}

  static void read(ConfigKeys keys, Settings into) {
    ConfigValue plain = keys.take(ROOT);
    if (plain != null && !plain.text().isEmpty()) {
      throw plain.mustBe("a block of keys");
    }
    if (!keys.hasBelow(ROOT)) {
      return;
    }
    Properties variables = new Properties();
    for (String prefix : new String[] {".configuration.variables", ".configuration-properties"}) {
      keys.takeBelow(ROOT + prefix).forEach((name, value) -> variables.put(name, value.exact()));
    }
    keys.take(ROOT + ".check-config-location");
    keys.ifPresent(ROOT + ".config-location", file -> ConfigXml.read(file, variables, into));
    into.configuration.add(configuration -> configuration.getVariables().putAll(variables));
    into.configuration.add(Setters.of(MybatisConfiguration.class, keys, ROOT + ".configuration"));
    readTypes(keys, into);
    readGlobal(keys, into);

    keys.ifPresent(ROOT + ".mapper-locations", value -> into.mapperLocations.addAll(value.list()));
    if (into.mapperLocations.isEmpty() && !Discovery.find(ROOT, USUAL_LOCATION).isEmpty()) {
      into.mapperLocations.add(USUAL_LOCATION);
    }
  }

  private static void readTypes(ConfigKeys keys, Settings into) {
    ConfigValue named = keys.take(ROOT + ".type-aliases-super-type");
    Class<?> superType = named == null ? Object.class : Setters.type(named, Object.class);
    keys.ifPresent(
        ROOT + ".type-aliases-package",
        value -> into.configuration.add(TypePackages.aliases(value, superType)));
    keys.ifPresent(
        ROOT + ".type-handlers-package",
        value -> into.configuration.add(TypePackages.handlers(value)));
    keys.ifPresent(
        ROOT + ".default-scripting-language-driver",
        value ->
            into.configuration.add(
                target ->
                    target.setDefaultScriptingLanguage(Setters.type(value, LanguageDriver.class))));
  }

  private static void readGlobal(ConfigKeys keys, Settings into) {
    // An unquoted null in YAML means SQL's NULL here, as for a deleted_at column.
    boolean liveIsNull = keys.isNull(GLOBAL + ".db-config.logic-not-delete-value");
    boolean deletedIsNull = keys.isNull(GLOBAL + ".db-config.logic-delete-value");
    Consumer<DbConfig> database = Setters.of(DbConfig.class, keys, GLOBAL + ".db-config");
    Consumer<Sequence> sequence = Setters.of(Sequence.class, keys, GLOBAL + ".sequence");
    into.globalConfig.add(Setters.of(GlobalConfig.class, keys, GLOBAL));
    into.globalConfig.add(
        global -> {
          sequence.accept(global.getSequence());
          database.accept(global.getDbConfig());
          if (liveIsNull) {
            global.getDbConfig().setLogicNotDeleteValue("null");
          }
          if (deletedIsNull) {
            global.getDbConfig().setLogicDeleteValue("null");
          }
        });
  }
}
