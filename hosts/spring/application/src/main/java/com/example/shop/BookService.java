package com.example.shop;

import com.baomidou.mybatisplus.extension.service.impl.ServiceImpl;
import com.example.shop.mapper.BookMapper;
import com.example.shop.model.Book;
import org.springframework.stereotype.Service;

@Service
public class BookService extends ServiceImpl<BookMapper, Book> {}
