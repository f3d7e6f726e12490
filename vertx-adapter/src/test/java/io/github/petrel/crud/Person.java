package io.github.petrel.crud;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;

/** An entity with a generated id and nothing else special. */
public class Person {
  @TableId(type = IdType.AUTO)
  public Long id;

  public String name;
  public Integer age;
  public String city;

  public static Person of(Long id, String name, Integer age, String city) {
    Person person = new Person();
    person.id = id;
    person.name = name;
    person.age = age;
    person.city = city;
    return person;
  }

  public static Person named(String name) {
    return of(null, name, null, null);
  }

  public Long getId() {
    return id;
  }

  public String getName() {
    return name;
  }

  public Integer getAge() {
    return age;
  }

  public String getCity() {
    return city;
  }
}
