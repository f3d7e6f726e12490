package com.example.notes;

public class Note {
  public Long id;
  public String text;

  public static Note of(String text) {
    Note note = new Note();
    note.text = text;
    return note;
  }
}
