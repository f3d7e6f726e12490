package io.github.petrel.examples.mutiny;

import io.github.petrel.Petrel;
import io.github.petrel.UniMapper;
import io.github.petrel.examples.shop.Product;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.stream.LongStream;

/** A Mutiny pipeline: stock ten products, stream the dear ones, and cut their prices. */
public final class Sale {
  /** The shop's entity, with {@code Uni} and {@code Multi} results. */
  public interface Products extends UniMapper<Product> {}

  private Sale() {}

  /** The products whose price was cut. Nothing runs before the subscription. */
  public static Uni<List<Product>> run(Petrel db) {
    Products products = db.mapper(Products.class);
    List<Product> stock = LongStream.rangeClosed(1, 10).mapToObj(Sale::feeder).toList();
    return db.transactionUni(
        tx ->
            products
                .insert(stock)
                .onItem()
                .transformToMulti(
                    rows ->
                        products
                            .lambdaQuery()
                            .in(Product::getId, stock.stream().map(Product::getId).toList())
                            .gt(Product::getPriceCents, 7000)
                            .orderByAsc(Product::getId)
                            .stream())
                .invoke(product -> product.setPriceCents(product.getPriceCents() * 9 / 10))
                .collect()
                .asList()
                .call(reduced -> products.updateById(reduced)));
  }

  private static Product feeder(long size) {
    Product product = new Product();
    product.setName("Feeder, size " + size);
    product.setPriceCents(size * 1000);
    return product;
  }
}
