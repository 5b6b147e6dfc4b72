package org.unshade.io;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import org.unshade.settings.InputException;

/** Puts the ways in which a user's file can be out of reach into words. */
public final class Sources {
  private Sources() {}

  /** The entry of a file that must be there. */
  public static Source.Entry file(Source source, Location file) throws IOException {
    Source.Entry entry = source.find(file).orElseThrow(() -> missing(file));
    return switch (entry.kind()) {
      case FILE -> entry;
      case FOLDER -> throw new InputException(file + " is a folder", "name a file in it");
      case DANGLING_LINK ->
          throw new InputException(
              file + " is a dangling link, whose target does not exist",
              "if it belongs to a DataLad or git-annex dataset, fetch it with datalad get");
    };
  }

  /** Reads a text file whole. */
  public static Text text(Source source, Location file) {
    return Text.of(textBytes(source, file), file.toString());
  }

  /** The same, not yet decoded. */
  public static byte[] textBytes(Source source, Location file) {
    try (InputStream in = source.open(file)) {
      return Text.bytes(in, file.toString());
    } catch (IOException fault) {
      throw unreadable(file, fault);
    }
  }

  public static InputException missing(Location file) {
    return new InputException(file + " does not exist", "check the path");
  }

  public static InputException unreadable(Location file, IOException fault) {
    if (fault instanceof NoSuchFileException || fault instanceof FileNotFoundException) {
      return missing(file);
    }
    InputException refusal;
    if (fault instanceof ExplainedException) {
      refusal = new InputException(file + " cannot be read: " + fault.getMessage());
    } else if (fault instanceof AccessDeniedException) {
      refusal = new InputException(file + " cannot be read: permission denied", "ask for access");
    } else {
      refusal =
          new InputException(
              file + " cannot be read: " + fault.toString().lines().findFirst().orElse(""),
              "check the storage and run again");
    }
    refusal.initCause(fault);
    return refusal;
  }
}
