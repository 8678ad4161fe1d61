package io.tyet.files.model;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;

/** A file that cannot be used. The message says where and why, and holds no secret. */
public final class FileException extends IOException {
  private static final long serialVersionUID = 1;

  public FileException(String message) {
    super(message);
  }

  /** Words for a failure whose own message is often just the file's name. */
  public static String cause(IOException failure) {
    return switch (failure) {
      case NoSuchFileException _ -> "no such file or directory";
      case AccessDeniedException _ -> "permission denied";
      case FileSystemException other when other.getReason() != null ->
          other.getReason().toLowerCase(Locale.ROOT);
      default -> String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT);
    };
  }
}
