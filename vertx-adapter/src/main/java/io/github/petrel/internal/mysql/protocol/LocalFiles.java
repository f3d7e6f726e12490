package io.github.petrel.internal.mysql.protocol;

import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.internal.vertx.Completable;
import io.vertx.core.Context;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The files that a statement may send for {@code LOAD DATA LOCAL}. The server says which it wants,
 * and might name any.
 *
 * @param context whose workers read them; null if none may be sent
 * @param named whether the statement itself names this file
 */
public record LocalFiles(@Nullable Context context, Predicate<String> named) {
  public static final LocalFiles NONE = new LocalFiles(null, name -> false);

  /** Below the least {@code max_allowed_packet} in use. */
  private static final int CHUNK = 60_000;

  /** Sends the file, or else nothing and tells why. */
  void send(String name, CommandQueue conversation, Consumer<Throwable> refused) {
    Consumer<Throwable> nothing =
        reason -> {
          refused.accept(reason);
          var unused = conversation.reply(ByteBuffer.allocate(0));
        };
    if (context == null) {
      nothing.accept(
          new BadInputException("LOAD DATA LOCAL needs allowLoadLocalInfile=true in the URL"));
    } else if (!named.test(name)) {
      nothing.accept(
          new BadInputException("the server asked for a file that the statement does not name"));
    } else {
      new Upload(context, conversation, name, nothing).from(0);
    }
  }

  private record Upload(
      Context context, CommandQueue conversation, String name, Consumer<Throwable> nothing) {
    void from(long position) {
      context
          .executeBlocking(() -> read(position), false)
          .onComplete(
              Completable.of(
                  (chunk, error) ->
                      conversation.loop().execute(() -> send(position, chunk, error))));
    }

    private void send(long position, ByteBuffer chunk, @Nullable Throwable error) {
      if (error != null) {
        Throwable reason =
            new BadInputException("the file for LOAD DATA LOCAL cannot be read", error);
        // Once a part is sent, only hanging up keeps the server from storing it.
        (position == 0 ? nothing : (Consumer<Throwable>) conversation::abandon).accept(reason);
        return;
      }
      int size = chunk.remaining();
      conversation
          .reply(chunk)
          .addListener(
              written -> {
                if (size > 0 && written.isSuccess()) {
                  from(position + size);
                }
              });
    }

    private ByteBuffer read(long position) throws IOException {
      try (FileChannel file = FileChannel.open(Path.of(name))) {
        ByteBuffer chunk = ByteBuffer.allocate(CHUNK);
        file.read(chunk, position);
        return chunk.flip();
      }
    }
  }
}
