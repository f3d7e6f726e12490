package io.github.petrel.crud;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.mapper.BaseMapper;
import io.github.petrel.Petrel;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.ConnectionLostException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.vertx.core.Future;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import org.junit.jupiter.api.extension.RegisterExtension;

class BadStartTest {
  interface Blocking extends BaseMapper<Person> {}

  @RegisterExtension static final Fixture FIXTURE = new Fixture(People::describe);

  @DbTest(styles = Style.FUTURE)
  void aBlockingMapper(Db db) {
    assertThat(
            failure(ConfigurationException.class, db.build(setup -> setup.mappers(Blocking.class))))
        .hasMessageContainingAll("Blocking", "FutureMapper");
  }

  @DbTest(styles = Style.FUTURE)
  void aWrongPassword(Db db) {
    Future<Petrel> built = db.build(setup -> setup.petrel(petrel -> petrel.password("n0t-it")));
    assertThat(failure(PetrelException.class, built))
        .hasMessageContaining("password")
        .hasMessageNotContaining("n0t-it");
    assertThat(await(db.mapper(People.class).selectCount(null))).isEqualTo(5);
  }

  @DbTest(styles = Style.FUTURE)
  void aServerThatIsDown(Db db) throws IOException {
    // Bound but not listening: the port stays this test's own and refuses connections.
    try (Socket down = new Socket()) {
      down.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      String address = "127.0.0.1:" + down.getLocalPort();
      String url = db.pick("postgresql://", "mysql://") + address + "/shop";
      Future<Petrel> built = db.build(setup -> setup.petrel(petrel -> petrel.url(url)));
      assertThat(failure(ConnectionLostException.class, built)).hasMessageContaining(address);
    }
  }
}
