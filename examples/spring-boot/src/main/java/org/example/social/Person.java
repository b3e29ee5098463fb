package org.example.social;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import java.util.HashSet;
import java.util.Set;

/** An ordinary entity. The matrix F reads the table behind {@link #idols}. */
@Entity
public class Person {
  @Id private long id;

  private String name;

  @ManyToMany
  @JoinTable(
      name = "follows",
      joinColumns = @JoinColumn(name = "fan_id"),
      inverseJoinColumns = @JoinColumn(name = "idol_id"))
  private Set<Person> idols = new HashSet<>();

  protected Person() {}

  void follow(Person idol) {
    idols.add(idol);
  }
}
