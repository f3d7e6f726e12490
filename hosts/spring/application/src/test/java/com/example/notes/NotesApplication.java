package com.example.notes;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;

/** Has no {@code @MapperScan}. */
@EnableAutoConfiguration
public class NotesApplication {
  public static void main(String[] arguments) {
    NoteMapper notes =
        SpringApplication.run(NotesApplication.class, arguments).getBean(NoteMapper.class);
    notes.insert(Note.of("first"));
    System.out.println("The notes are " + notes.texts());
  }
}
