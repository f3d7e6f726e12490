package com.example.shop.mapper;

import com.baomidou.mybatisplus.core.mapper.BaseMapper;

/** A base of mappers, which the scan finds too. */
public interface ShopMapper<T> extends BaseMapper<T> {}
