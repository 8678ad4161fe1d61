package io.tyet.linux.sys;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A block of native memory that stays where it is until it is closed. */
@SuppressWarnings("MustBeClosedChecker") // The arena is closed with the block.
public final class Memory implements AutoCloseable {
  private final Arena arena;
  private final long address;
  private final ByteBuffer buffer;

  private Memory(Arena arena, int size) {
    MemorySegment segment = arena.allocate(size, 8);
    this.arena = arena;
    this.address = segment.address();
    this.buffer = segment.asByteBuffer().order(ByteOrder.nativeOrder());
  }

  /** Zeroed memory that any thread may use. */
  public static Memory shared(int size) {
    return new Memory(Arena.ofShared(), size);
  }

  /** Zeroed memory for the calling thread alone, which is far cheaper to close. */
  public static Memory local(int size) {
    return new Memory(Arena.ofConfined(), size);
  }

  public long address() {
    return address;
  }

  /** The memory, in the machine's byte order. */
  public ByteBuffer buffer() {
    return buffer;
  }

  @Override
  public void close() {
    arena.close();
  }
}
