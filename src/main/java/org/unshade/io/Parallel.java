package org.unshade.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Makes calls at once, mostly so that a slow store's round trips overlap. */
public final class Parallel {
  /** Fewer than the connections that S3A allows by default. */
  public static final int CALLS_AT_ONCE = 64;

  private Parallel() {}

  /** A call that gives a value. */
  public interface Call<T, R> {
    R apply(T item) throws IOException;
  }

  /** A call that gives none. */
  public interface Step<T> {
    void accept(T item) throws IOException;
  }

  /** The results in the items' order. Throws the first item's fault, once no call is under way. */
  public static <T, R> List<R> map(Collection<T> items, Call<T, R> call) throws IOException {
    if (items.size() <= 1) {
      return items.isEmpty() ? List.of() : List.of(call.apply(items.iterator().next()));
    }
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(CALLS_AT_ONCE, items.size()));
    AtomicBoolean abandoned = new AtomicBoolean();
    List<CompletableFuture<R>> calls = new ArrayList<>();
    try {
      for (T item : items) {
        calls.add(CompletableFuture.supplyAsync(() -> unchecked(call, item, abandoned), pool));
      }
      return calls.stream().map(CompletableFuture::join).toList();
    } catch (CompletionException wrapped) {
      abandoned.set(true);
      calls.forEach(other -> other.handle((result, fault) -> true).join());
      Throwable fault = Objects.requireNonNull(wrapped.getCause());
      if (fault instanceof IOException checked) {
        throw checked;
      }
      if (fault instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) fault;
    } finally {
      pool.shutdown();
    }
  }

  /** For calls that throw no checked exception. */
  public static <T, R> List<R> mapUnchecked(Collection<T> items, Function<T, R> call) {
    try {
      return map(items, call::apply);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  public static <T> void forEach(Collection<T> items, Step<T> step) throws IOException {
    map(
        items,
        item -> {
          step.accept(item);
          return true;
        });
  }

  /** A call that takes nothing and gives nothing. */
  public interface Operation {
    void run() throws IOException;
  }

  public static void all(Operation... operations) throws IOException {
    forEach(List.of(operations), Operation::run);
  }

  /** Makes two different calls on one item at once, and combines their values. */
  public static <T, A, B, R> R both(
      T item, Call<T, A> first, Call<T, B> second, BiFunction<A, B, R> combine) throws IOException {
    CompletableFuture<A> one = new CompletableFuture<>();
    CompletableFuture<B> other = new CompletableFuture<>();
    all(() -> one.complete(first.apply(item)), () -> other.complete(second.apply(item)));
    return combine.apply(one.join(), other.join());
  }

  private static <T, R> R unchecked(Call<T, R> call, T item, AtomicBoolean abandoned) {
    if (abandoned.get()) {
      throw new CancellationException();
    }
    try {
      return call.apply(item);
    } catch (IOException fault) {
      throw new CompletionException(fault);
    }
  }
}
