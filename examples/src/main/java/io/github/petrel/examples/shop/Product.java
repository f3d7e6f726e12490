package io.github.petrel.examples.shop;

import com.baomidou.mybatisplus.annotation.Version;
import com.fasterxml.jackson.annotation.JsonIgnore;
import org.jspecify.annotations.NullUnmarked;

/**
 * An ordinary MyBatis-Plus entity. Its table prefix, id type and delete flag come from
 * application.yml.
 */
@NullUnmarked
public class Product {
  private Long id;
  private String name;
  private Long priceCents;
  @Version private Integer version;
  @JsonIgnore private Integer deleted;

  public Long getId() {
    return id;
  }

  public void setId(Long id) {
    this.id = id;
  }

  public String getName() {
    return name;
  }

  public void setName(String name) {
    this.name = name;
  }

  public Long getPriceCents() {
    return priceCents;
  }

  public void setPriceCents(Long priceCents) {
    this.priceCents = priceCents;
  }

  public Integer getVersion() {
    return version;
  }

  public void setVersion(Integer version) {
    this.version = version;
  }

  public Integer getDeleted() {
    return deleted;
  }

  public void setDeleted(Integer deleted) {
    this.deleted = deleted;
  }
}
