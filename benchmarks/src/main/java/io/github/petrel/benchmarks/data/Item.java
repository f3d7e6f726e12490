package io.github.petrel.benchmarks.data;

import com.baomidou.mybatisplus.annotation.FieldFill;
import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableField;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.annotation.TableLogic;
import com.baomidou.mybatisplus.annotation.TableName;
import com.baomidou.mybatisplus.annotation.Version;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.Arrays;
import org.hibernate.annotations.SQLRestriction;
import org.jspecify.annotations.Nullable;

/** The entity of every contestant, annotated for both MyBatis-Plus and Hibernate. */
@TableName("item")
@Entity
@Table(name = "item")
@SQLRestriction("deleted = 0")
public class Item {
  // Hibernate cannot batch inserts with identity keys, so it draws blocks from a sequence.
  @TableId(type = IdType.AUTO)
  @Id
  @GeneratedValue(generator = "item_blocks")
  @SequenceGenerator(name = "item_blocks", sequenceName = "item_blocks", allocationSize = 1000)
  private @Nullable Long id;

  private @Nullable String name;
  private @Nullable String email;
  private @Nullable Integer category;
  private @Nullable Integer score;
  private @Nullable BigDecimal price;
  private @Nullable Boolean active;

  @TableField(fill = FieldFill.INSERT_UPDATE)
  @Column(name = "updated_at")
  private @Nullable LocalDateTime updatedAt;

  @Version @jakarta.persistence.Version private @Nullable Integer version;

  @TableLogic
  @Column(updatable = false)
  private @Nullable Integer deleted;

  public @Nullable Long getId() {
    return id;
  }

  public void setId(@Nullable Long id) {
    this.id = id;
  }

  public @Nullable String getName() {
    return name;
  }

  public void setName(@Nullable String name) {
    this.name = name;
  }

  public @Nullable String getEmail() {
    return email;
  }

  public void setEmail(@Nullable String email) {
    this.email = email;
  }

  public @Nullable Integer getCategory() {
    return category;
  }

  public void setCategory(@Nullable Integer category) {
    this.category = category;
  }

  public @Nullable Integer getScore() {
    return score;
  }

  public void setScore(@Nullable Integer score) {
    this.score = score;
  }

  public @Nullable BigDecimal getPrice() {
    return price;
  }

  public void setPrice(@Nullable BigDecimal price) {
    this.price = price;
  }

  public @Nullable Boolean getActive() {
    return active;
  }

  public void setActive(@Nullable Boolean active) {
    this.active = active;
  }

  public @Nullable LocalDateTime getUpdatedAt() {
    return updatedAt;
  }

  public void setUpdatedAt(@Nullable LocalDateTime updatedAt) {
    this.updatedAt = updatedAt;
  }

  public @Nullable Integer getVersion() {
    return version;
  }

  public void setVersion(@Nullable Integer version) {
    this.version = version;
  }

  public @Nullable Integer getDeleted() {
    return deleted;
  }

  public void setDeleted(@Nullable Integer deleted) {
    this.deleted = deleted;
  }

  @Override
  public String toString() {
    return Arrays.toString(
        new Object[] {
          id, name, email, category, score, price, active, updatedAt, version, deleted
        });
  }
}
