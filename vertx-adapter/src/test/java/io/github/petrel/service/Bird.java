package io.github.petrel.service;

import com.baomidou.mybatisplus.annotation.TableLogic;
import com.baomidou.mybatisplus.annotation.Version;
import io.github.petrel.FutureMapper;
import io.github.petrel.UniMapper;
import io.github.petrel.support.Setup;

/** The entity of the service and chain tests. */
class Bird extends Ringed {
  interface Birds extends FutureMapper<Bird> {}

  interface UniBirds extends UniMapper<Bird> {}

  private String name;
  private Integer wings;
  @Version private Integer version;
  @TableLogic private Integer gone;

  static Bird of(Long id, String name) {
    Bird bird = new Bird();
    bird.id = id;
    bird.name = name;
    return bird;
  }

  static void describe(Setup setup) {
    setup
        .mappers(Birds.class)
        .petrel(builder -> builder.mappers(UniBirds.class))
        .schema(
            "create table bird (id bigint primary key, name varchar(20), wings int,"
                + " version int default 1, gone int default 0)")
        .rows(
            "insert into bird (id, name, wings) values (1, 'gull', 10), (2, 'tern', 20), (3, 'tern', null)");
  }

  Bird atVersion(int number) {
    version = number;
    return this;
  }

  public String getName() {
    return name;
  }

  public Integer getWings() {
    return wings;
  }

  public Integer getVersion() {
    return version;
  }

  public Integer getGone() {
    return gone;
  }
}
