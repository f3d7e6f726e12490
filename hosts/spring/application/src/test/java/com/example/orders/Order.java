package com.example.orders;

import com.baomidou.mybatisplus.annotation.TableName;

@TableName("orders")
public class Order {
  public Long id;
}
