package com.example.live.mapper;

import com.example.shop.model.Book;
import io.github.petrel.FutureMapper;

public interface FutureBooks extends FutureMapper<Book> {}
