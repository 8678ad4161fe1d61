package io.tyet.linux.link;

import io.tyet.engine.model.Link;
import io.tyet.linux.netlink.Message;
import java.util.List;

/** Lets the fuzzer reach this package's reader. */
public final class LinkReplies {
  private LinkReplies() {}

  public static List<Link> read(List<Message> messages) {
    LinkTable table = new LinkTable();
    messages.forEach(table::apply);
    return table.indexes().stream().map(table::get).toList();
  }
}
