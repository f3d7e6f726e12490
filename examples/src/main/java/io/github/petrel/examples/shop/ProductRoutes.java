package io.github.petrel.examples.shop;

import com.baomidou.mybatisplus.core.metadata.OrderItem;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.Objects;
import java.util.Set;

/** Create, read, filter, page, update and delete. */
final class ProductRoutes {
  private static final long LARGEST_PAGE = 100;
  private static final Set<String> SORTABLE = Set.of("id", "name", "priceCents");

  private final ProductMapper products;

  ProductRoutes(ProductMapper products) {
    this.products = products;
  }

  void addTo(Router router) {
    router.post("/products").respond(this::create);
    router.get("/products").respond(this::search);
    router.get("/products/:id").respond(request -> read(Requests.id(request)));
    router.put("/products/:id").respond(this::update);
    router.delete("/products/:id").respond(this::delete);
  }

  private Future<Product> create(RoutingContext request) {
    Product product = Requests.body(request, Product.class);
    Requests.require(
        product.getName() != null && product.getPriceCents() != null,
        "name and priceCents are required");
    product.setId(null);
    product.setVersion(1);
    request.response().setStatusCode(201);
    return products.insert(product).map(product);
  }

  private Future<Product> read(long id) {
    return products.selectById(id).compose(Requests::found);
  }

  private Future<JsonObject> search(RoutingContext request) {
    String name = request.queryParams().get("name");
    long most = Requests.number(request, "maxPriceCents", -1);
    String sort = Objects.requireNonNullElse(request.queryParams().get("sort"), "id");
    Requests.require(SORTABLE.contains(sort), "sort must be id, name or priceCents");
    Page<Product> page =
        Page.of(Requests.number(request, "page", 1), Requests.number(request, "size", 20));
    Requests.require(
        page.getSize() <= LARGEST_PAGE && page.getCurrent() <= Integer.MAX_VALUE,
        "page or size is too large");
    page.addOrder(OrderItem.asc(sort));
    return products
        .lambdaQuery()
        .like(name != null, Product::getName, name)
        .le(most >= 0, Product::getPriceCents, most)
        .orderByAsc(!sort.equals("id"), Product::getId)
        .page(page)
        .map(filled -> JsonObject.of("total", filled.getTotal(), "records", filled.getRecords()));
  }

  private Future<Product> update(RoutingContext request) {
    Product change = Requests.body(request, Product.class);
    Requests.require(change.getVersion() != null, "version is required");
    long id = Requests.id(request);
    change.setId(id);
    // The first read tells a missing product (404) from a stale version (409).
    return read(id).compose(old -> products.updateByIdOrFail(change)).compose(rows -> read(id));
  }

  private Future<Void> delete(RoutingContext request) {
    return products
        .deleteById(Requests.id(request))
        .compose(rows -> Requests.found(rows == 0 ? null : rows))
        .mapEmpty();
  }
}
