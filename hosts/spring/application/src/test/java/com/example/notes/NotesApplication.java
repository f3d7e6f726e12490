package com.example.notes;

import org.springframework.boot.autoconfigure.EnableAutoConfiguration;

/** Has no {@code @MapperScan}. */
@EnableAutoConfiguration
public class NotesApplication {}
