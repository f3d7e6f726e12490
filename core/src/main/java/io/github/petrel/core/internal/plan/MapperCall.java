package io.github.petrel.core.internal.plan;

import com.baomidou.mybatisplus.core.plugins.IgnoreStrategy;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.plugin.Plugins;
import io.github.petrel.core.internal.step.Caller;
import org.jspecify.annotations.Nullable;

/**
 * What all the statements of one mapper call share.
 *
 * @param redeclared the method's name, if the mapper declares a base mapper's method again
 * @param ignore the plugin switch that held when the call was made
 * @param earlyWrites set if it may render statements after it has returned
 */
public record MapperCall(
    Caller caller,
    @Nullable String redeclared,
    @Nullable Object tenant,
    Plugins plugins,
    @Nullable IgnoreStrategy ignore,
    @Nullable EarlyWrites earlyWrites) {

  public Origin origin() {
    return Origin.of(caller.method());
  }

  Origin origin(@Nullable RenderedStatement sent) {
    return new Origin(caller.method(), sent == null ? null : sent.sql(), null);
  }
}
