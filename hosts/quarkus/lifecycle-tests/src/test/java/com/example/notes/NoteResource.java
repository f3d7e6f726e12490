package com.example.notes;

import com.baomidou.mybatisplus.extension.toolkit.Db;
import io.github.petrel.UniSql;
import io.github.petrel.quarkus.InTransaction;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;

@Path("notes")
public class NoteResource {
  @Inject NoteMapper notes;
  @Inject BlockingNotes blocking;
  @Inject UniSql sql;

  @GET
  @InTransaction
  public Uni<String> first() {
    return notes.lambdaQuery().isNotNull(Note::getTitle).one().map(Note::getTitle);
  }

  @GET
  @Path("blocking")
  @InTransaction
  public String twice() {
    return blocking.selectById(1).getTitle() + " " + Db.getById(1, Note.class).getTitle();
  }

  @GET
  @Path("greeting")
  public Uni<String> greeting() {
    return notes.greeting();
  }

  @GET
  @Path("sessions")
  public Uni<Long> sessions() {
    return sql.selectOne(
        Long.class,
        "select count(*) from pg_stat_activity"
            + " where datname = current_database() and application_name = 'notes'");
  }
}
