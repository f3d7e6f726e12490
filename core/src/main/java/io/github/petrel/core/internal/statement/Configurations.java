package io.github.petrel.core.internal.statement;

import com.baomidou.mybatisplus.annotation.DbType;
import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.core.incrementer.IKeyGenerator;
import com.baomidou.mybatisplus.core.toolkit.CollectionUtils;
import com.baomidou.mybatisplus.core.toolkit.GlobalConfigUtils;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.value.BuiltInHandlers;
import java.util.List;
import java.util.function.Consumer;

/** Makes a configuration from Petrel's defaults and the user's changes. */
final class Configurations {
  private Configurations() {}

  static PetrelConfiguration of(LoaderSettings settings) {
    Grammar grammar = settings.server().grammar();
    PetrelConfiguration configuration = new PetrelConfiguration();
    GlobalConfig global = GlobalConfigUtils.getGlobalConfig(configuration);
    BuiltInHandlers.register(configuration.getTypeHandlerRegistry());
    configuration.setDatabaseId(grammar.databaseId());
    apply("configuration", settings.configuration(), configuration);
    apply("globalConfig", settings.globalConfig(), global);
    configuration.setProxyFactory(new EagerMapping(configuration.getProxyFactory()));
    if (global.getDbConfig() == null) {
      global.setDbConfig(new GlobalConfig.DbConfig());
    }
    if (settings.server().sequences()
        && CollectionUtils.isEmpty(global.getDbConfig().getKeyGenerators())) {
      global.getDbConfig().setKeyGenerators(List.of(new Sequences(grammar)));
    }
    return configuration;
  }

  private static <T> void apply(String setting, List<Consumer<T>> changes, T target) {
    try {
      changes.forEach(change -> change.accept(target));
    } catch (PetrelException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new ConfigurationException(Origin.of(setting), e.toString(), e);
    }
  }

  private record Sequences(Grammar grammar) implements IKeyGenerator {
    @Override
    public String executeSql(String sequence) {
      return grammar.nextValue(sequence);
    }

    @Override
    public DbType dbType() {
      return DbType.OTHER;
    }
  }
}
