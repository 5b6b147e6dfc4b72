package org.unshade.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;

/**
 * A value as plain bytes, so that it travels under any spark.serializer: Kryo cannot do records.
 */
final class Serialized<T> implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] bytes;

  Serialized(T value) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(packed)) {
      out.writeObject(value);
    } catch (IOException notSerializable) {
      throw new IllegalArgumentException(notSerializable);
    }
    bytes = packed.toByteArray();
  }

  static <T> List<Serialized<T>> each(List<T> values) {
    return values.stream().map(Serialized<T>::new).toList();
  }

  @SuppressWarnings("unchecked") // The constructor wrote a T.
  T value() {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
