package io.github.petrel.examples.manual;

import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.FutureMapper;
import io.github.petrel.Petrel;
import io.github.petrel.activerecord.FutureModel;
import io.github.petrel.examples.shop.Product;
import io.github.petrel.examples.shop.ProductMapper;
import io.github.petrel.service.FutureServiceImpl;
import io.vertx.core.Future;
import org.jspecify.annotations.NullUnmarked;

/** The snippets of docs/services.md. */
@NullUnmarked
final class Services {
  private Services() {}

  public static class ProductService extends FutureServiceImpl<ProductMapper, Product> {
    public ProductService(ProductMapper mapper) {
      super(mapper);
    }

    public Future<Page<Product>> cheaperThan(long cents, int page) {
      return lambdaQuery().lt(Product::getPriceCents, cents).page(Page.of(page, 20));
    }
  }

  static Future<?> chains(ProductMapper products) {
    Future<Product> scope = products.lambdaQuery().eq(Product::getName, "Scope").one();
    Future<Long> free = products.query().eq("price_cents", 0).count();
    Future<Boolean> renamed =
        products.lambdaUpdate().set(Product::getName, "Hide").eq(Product::getId, 7).update();
    return Future.all(scope, free, renamed);
  }

  @SuppressWarnings("serial")
  public static class Note extends FutureModel<Note> {
    public Long id;
    public String text;
  }

  public interface NoteMapper extends FutureMapper<Note> {}

  static Future<Boolean> forTenant(Petrel db, Note note) {
    Future<Boolean> stored = note.using(db.tenant(42).mapper(NoteMapper.class)).insert();
    return stored;
  }
}
