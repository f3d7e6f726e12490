package com.example.shop;

import com.example.shop.model.Book;
import java.sql.CallableStatement;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.apache.ibatis.type.BaseTypeHandler;
import org.apache.ibatis.type.JdbcType;
import org.springframework.stereotype.Component;

@Component
class IsbnHandler extends BaseTypeHandler<Book.Isbn> {
  @Override
  public void setNonNullParameter(PreparedStatement to, int i, Book.Isbn isbn, JdbcType type)
      throws SQLException {
    to.setString(i, "isbn:" + isbn.digits());
  }

  @Override
  public Book.Isbn getNullableResult(ResultSet row, String column) throws SQLException {
    return read(row.getString(column));
  }

  @Override
  public Book.Isbn getNullableResult(ResultSet row, int column) throws SQLException {
    return read(row.getString(column));
  }

  @Override
  public Book.Isbn getNullableResult(CallableStatement call, int column) throws SQLException {
    return read(call.getString(column));
  }

  private static Book.Isbn read(String text) {
    return text == null ? null : new Book.Isbn(text.substring("isbn:".length()));
  }
}
