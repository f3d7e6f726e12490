package com.example.notes;

public class Note {
  public Long id;
  public String title;

  // More fields.

  public String getTitle() {
    return title;
  }
}
