package io.tyet.wire.tlv;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A run of MPLS labels, none of which is one of the sixteen reserved ones. */
public record LabelRange(int first, int last) {
  public static final int LOWEST = 16;
  public static final int HIGHEST = 0xFFFFF;

  public LabelRange {
    if (first < LOWEST || last > HIGHEST || first > last) {
      throw new IllegalArgumentException(
          "labels run from " + LOWEST + " to " + HIGHEST + ", with the lower one first");
    }
  }

  /** Reads the form {@code 16000-23999}. */
  public static LabelRange parse(String text) {
    Matcher parts = Pattern.compile("(\\d{1,7}) ?- ?(\\d{1,7})").matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a range of labels, such as 16000-23999");
    }
    return new LabelRange(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  public int size() {
    return last - first + 1;
  }

  public boolean overlaps(LabelRange other) {
    return first <= other.last && other.first <= last;
  }

  @Override
  public String toString() {
    return first + "-" + last;
  }
}
