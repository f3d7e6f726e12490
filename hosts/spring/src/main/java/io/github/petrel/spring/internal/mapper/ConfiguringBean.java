package io.github.petrel.spring.internal.mapper;

import com.baomidou.mybatisplus.autoconfigure.SqlSessionFactoryBeanCustomizer;
import com.baomidou.mybatisplus.core.MybatisConfiguration;
import com.baomidou.mybatisplus.core.toolkit.GlobalConfigUtils;
import com.baomidou.mybatisplus.extension.spring.MybatisSqlSessionFactoryBean;
import com.baomidou.mybatisplus.extension.toolkit.SqlHelper;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.value.JdbcProxy;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.util.List;
import javax.sql.DataSource;
import org.apache.ibatis.session.SqlSessionFactory;
import org.apache.ibatis.session.SqlSessionFactoryBuilder;
import org.apache.ibatis.transaction.TransactionFactory;
import org.mybatis.spring.transaction.SpringManagedTransactionFactory;
import org.springframework.core.io.Resource;

/** Stock's factory bean, made to fill Petrel's configuration and to build nothing. */
final class ConfiguringBean extends MybatisSqlSessionFactoryBean {
  void configure(
      MybatisConfiguration configuration, List<SqlSessionFactoryBeanCustomizer> customizers) {
    super.setConfiguration(configuration);
    super.setDataSource(productNamed(configuration.getDatabaseId()));
    super.setSqlSessionFactoryBuilder(
        new SqlSessionFactoryBuilder() {
          /** The bean stores the result there. */
          @Override
          public SqlSessionFactory build(org.apache.ibatis.session.Configuration filled) {
            return SqlHelper.FACTORY;
          }
        });
    customizers.forEach(customizer -> customizer.customize(this));
    setGlobalConfig(GlobalConfigUtils.getGlobalConfig(configuration));
    try {
      afterPropertiesSet();
    } catch (Exception e) {
      throw new ConfigurationException(Origin.of("mybatis-plus"), e.toString(), e);
    }
  }

  /** All that a {@code DatabaseIdProvider} can learn before there are sessions. */
  private static DataSource productNamed(String databaseId) {
    String product = "mysql".equals(databaseId) ? "MySQL" : "PostgreSQL";
    DatabaseMetaData data = answering(DatabaseMetaData.class, "getDatabaseProductName", product);
    return answering(
        DataSource.class, "getConnection", answering(Connection.class, "getMetaData", data));
  }

  private static <T> T answering(Class<T> type, String method, Object answer) {
    return JdbcProxy.of(
        type, (name, arguments) -> name.equals(method) ? answer : JdbcProxy.UNSUPPORTED);
  }

  @Override
  public void setMapperLocations(Resource... files) {
    throw refused("mapper locations", "use mybatis-plus.mapper-locations");
  }

  @Override
  public void setConfigLocation(Resource file) {
    throw refused("config location", "use mybatis-plus.config-location");
  }

  @Override
  public void setConfiguration(MybatisConfiguration other) {
    throw refused("configuration", "change the one of getConfiguration()");
  }

  @Override
  public void setDataSource(DataSource other) {
    throw refused("DataSource", "set petrel.url");
  }

  @Override
  public void setSqlSessionFactoryBuilder(SqlSessionFactoryBuilder other) {
    throw refused("factory builder", "remove it");
  }

  @Override
  public void setTransactionFactory(TransactionFactory other) {
    if (other.getClass() != SpringManagedTransactionFactory.class) {
      throw refused("TransactionFactory", "remove " + other.getClass().getName());
    }
  }

  private static ConfigurationException refused(String what, String advice) {
    return new ConfigurationException(
        Origin.of("mybatis-plus"),
        "Petrel cannot take the " + what + " of a bean or customizer; " + advice,
        null);
  }
}
