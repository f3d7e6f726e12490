package io.github.petrel.core.internal.tenant;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.core.internal.postgres.PostgresGrammar;
import java.util.List;
import org.junit.jupiter.api.Test;

class TenancyTest {
  @Test
  void oneRewriteServesEveryTenant() {
    Tenancy tenancy = new Tenancy(PostgresGrammar.INSTANCE, "tenant_id", List.of());
    String sql = "select * from invoice where total > ?";

    TenantSql first = tenancy.confine(sql);

    assertThat(tenancy.confine(sql)).isSameAs(first);
    assertThat(first.bind(new Object[] {100}, "acme")).containsExactly(100, "acme");
    assertThat(first.bind(new Object[] {100}, "bolt")).containsExactly(100, "bolt");
  }
}
