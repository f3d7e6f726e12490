package io.github.petrel.core.internal.call;

import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.plan.Planners;
import io.github.petrel.core.internal.plan.SessionRouter;
import io.github.petrel.core.internal.statement.Definitions;
import io.github.petrel.core.internal.statement.Loader;
import io.github.petrel.core.internal.statement.LoaderSettings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.ibatis.logging.LogFactory;

/** The way into core: the loaded mappers with their operations, and the planners behind them. */
public record Catalog(Map<Class<?>, MapperModel> models, Planners planners) {

  /**
   * Reads, checks and warms up the mappers, those that XML names and the SQL runners. Blocks.
   *
   * @throws ConfigurationException naming what is at fault
   */
  public static Catalog load(LoaderSettings settings, SessionRouter router) {
    try {
      Definitions definitions = Loader.load(settings);
      Planners planners = Planners.of(settings, definitions, router);
      List<String> leftovers = new ArrayList<>();
      Map<Class<?>, MapperModel> models = new LinkedHashMap<>();
      Stream.concat(definitions.mappers().stream(), settings.api().sqlRunners().stream())
          .forEach(
              mapper ->
                  models.put(
                      mapper, new MapperReader(planners, settings.api(), mapper).read(leftovers)));
      if (!leftovers.isEmpty()) {
        Collections.sort(leftovers);
        LogFactory.getLog(Catalog.class)
            .warn(
                "These mapper methods cannot work, and fail if they are called:\n  "
                    + String.join("\n  ", leftovers));
      }
      WarmUp.run(planners);
      return new Catalog(models, planners);
    } catch (PetrelException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new ConfigurationException(Origin.of("mappers"), String.valueOf(e.getMessage()), e);
    }
  }
}
