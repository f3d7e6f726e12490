package io.github.petrel.core.internal.call;

import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.plan.Detour;
import io.github.petrel.core.internal.plan.Plans;
import io.github.petrel.core.internal.statement.Blueprint;
import io.github.petrel.core.internal.statement.Definitions;
import io.github.petrel.core.internal.statement.Loader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.ibatis.logging.LogFactory;

/** The way into core: the loaded mappers with their operations, and the planners behind them. */
public record Catalog(Map<Class<?>, MapperModel> models, Plans plans) {

  /**
   * Reads, checks and warms up the mappers, those that XML names and the SQL runners. Blocks.
   *
   * @throws ConfigurationException naming what is at fault
   */
  public static Catalog load(Blueprint blueprint, Detour detour) {
    try {
      Definitions definitions = Loader.load(blueprint);
      Plans plans = Plans.of(blueprint, definitions, detour);
      List<String> leftovers = new ArrayList<>();
      Map<Class<?>, MapperModel> models = new LinkedHashMap<>();
      Stream.concat(definitions.mappers().stream(), blueprint.api().sqlRunners().stream())
          .forEach(
              mapper ->
                  models.put(
                      mapper, new MapperReader(plans, blueprint.api(), mapper).read(leftovers)));
      if (!leftovers.isEmpty()) {
        Collections.sort(leftovers);
        LogFactory.getLog(Catalog.class)
            .warn(
                "These mapper methods cannot work, and fail if they are called:\n  "
                    + String.join("\n  ", leftovers));
      }
      WarmUp.run(plans);
      return new Catalog(models, plans);
    } catch (PetrelException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new ConfigurationException(Origin.of("mappers"), String.valueOf(e.getMessage()), e);
    }
  }
}
