package io.github.petrel.examples.manual;

import com.baomidou.mybatisplus.core.metadata.OrderItem;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import io.github.petrel.Petrel;
import io.github.petrel.TxOptions;
import io.github.petrel.UniMapper;
import io.github.petrel.core.error.DuplicateKeyException;
import io.github.petrel.core.page.Keyset;
import io.github.petrel.core.page.KeysetPage;
import io.github.petrel.examples.shop.Account;
import io.github.petrel.examples.shop.AccountMapper;
import io.github.petrel.examples.shop.Product;
import io.github.petrel.examples.shop.ProductMapper;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.streams.WriteStream;
import java.time.Duration;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.NullUnmarked;

/** The snippets of docs/transactions.md. */
@NullUnmarked
final class Transactions {
  private Transactions() {}

  interface Accounts extends UniMapper<Account> {}

  static Future<Integer> both(Petrel db, Account account, Product product) {
    AccountMapper accounts = db.mapper(AccountMapper.class);
    ProductMapper products = db.mapper(ProductMapper.class);
    return db.transaction(tx -> accounts.insert(account).compose(n -> products.insert(product)));
  }

  static Uni<Integer> bothLazily(Petrel db, Account ann, Account bob) {
    Accounts accounts = db.mapper(Accounts.class);
    return db.transactionUni(tx -> accounts.insert(ann).chain(() -> accounts.insert(bob)));
  }

  static Future<Integer> offTheContext(Petrel db, CompletionStage<Account> fromAnotherLibrary) {
    return db.transaction(
        tx -> {
          AccountMapper bound = tx.mapper(AccountMapper.class);
          return Future.fromCompletionStage(fromAnotherLibrary).compose(bound::insert);
        });
  }

  static Future<Long> withOptions(Petrel db, AccountMapper accounts) {
    TxOptions strict =
        TxOptions.defaults()
            .isolation(TxOptions.Isolation.SERIALIZABLE)
            .timeout(Duration.ofSeconds(5))
            .retries(3);
    return db.transaction(strict, tx -> accounts.selectCount(null));
  }

  static Future<Integer> savepoint(Petrel db, AccountMapper accounts, Account account) {
    return db.transaction(
        tx ->
            tx.savepoint(inner -> accounts.insert(account))
                .recover(
                    e ->
                        e instanceof DuplicateKeyException
                            ? accounts.updateById(account)
                            : Future.failedFuture(e)));
  }

  static Future<Void> export(ProductMapper products, WriteStream<Product> out) {
    return products.stream(Wrappers.<Product>query().orderByAsc("id"), 500).pipeTo(out);
  }

  static Future<KeysetPage<Product>> page(ProductMapper products, String token) {
    Keyset dearestFirst = Keyset.of(20, OrderItem.desc("priceCents"), OrderItem.desc("id"));
    return products.selectKeyset(dearestFirst.after(token), null);
  }
}
