package com.example.live.mapper;

import com.example.shop.model.Book;
import io.github.petrel.UniMapper;

public interface UniBooks extends UniMapper<Book> {}
