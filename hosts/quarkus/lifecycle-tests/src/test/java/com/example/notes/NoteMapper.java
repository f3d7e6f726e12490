package com.example.notes;

import io.github.petrel.UniMapper;
import io.smallrye.mutiny.Uni;

public interface NoteMapper extends UniMapper<Note> {
  Uni<String> greeting();
}
